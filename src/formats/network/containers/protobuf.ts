import { PbfReader } from "pbf";
import { messageOf } from "../../../model/errors.js";

/** A message that breaks the format. The file's reader adds the name. */
export class ProtobufError extends Error {}

const [VARINT, BYTES]: number[] = [0, 2];
/** OpenStreetMap's messages have no higher field. */
const LAST_FIELD: number = 32;
/** A block of OpenStreetMap usually has 8,000 elements. */
const MOST_VALUES: number = 2 ** 20;
const MOST_PACKED_BYTES: number = 2 ** 23;

export function unzigzag(value: number): number {
  return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
}

/** A protocol buffers message, by field number. `PbfReader` trusts every length, so they are checked here. */
export class Fields {
  private readonly reader: PbfReader;
  private readonly numbers: number[] = [];
  /** Per field, where the length of each of its values stands. */
  private readonly positions: number[][] = [];

  constructor(bytes: Uint8Array) {
    const reader = new PbfReader(bytes);
    this.reader = reader;
    try {
      while (reader.pos < bytes.length) this.readField();
    } catch (error) {
      throw new ProtobufError(messageOf(error));
    }
    if (reader.pos !== bytes.length) throw new ProtobufError("a field runs past the end of its message");
  }

  number(field: number): number | undefined {
    return this.numbers[field];
  }

  bytes(field: number): Uint8Array[] {
    return (this.positions[field] ?? []).map((position) => this.at(position).readBytes());
  }

  *messages(field: number): Generator<Fields> {
    for (const position of this.positions[field] ?? []) yield new Fields(this.at(position).readBytes());
  }

  packed(field: number): number[] {
    if (!this.positions[field]) return [];
    const [position] = this.positions[field];
    const length = this.at(position).readVarint();
    const end = this.reader.pos + length;
    if (length > MOST_PACKED_BYTES) throw new ProtobufError(`a list takes more than ${MOST_PACKED_BYTES} bytes`);
    if (length > 0 && this.reader.buf[end - 1] >= 0x80) throw new ProtobufError("a list ends inside a number");
    try {
      return this.at(position).readPackedVarint();
    } catch (error) {
      throw new ProtobufError(messageOf(error));
    }
  }

  /** A packed list of signed differences, summed up. */
  deltas(field: number): number[] {
    let value = 0;
    return this.packed(field).map((delta) => {
      value += unzigzag(delta);
      return value;
    });
  }

  private readField(): void {
    const { reader } = this;
    const key = reader.readVarint();
    const [field, type] = [Math.floor(key / 8), key % 8];
    if (field === 0) throw new Error("a field has no number");
    if (field <= LAST_FIELD && type === VARINT) {
      this.numbers[field] = reader.readVarint(true);
      return;
    }
    if (field <= LAST_FIELD && type === BYTES) {
      this.positions[field] ??= [];
      if (this.positions[field].push(reader.pos) > MOST_VALUES)
        throw new Error(`a list has more than ${MOST_VALUES} values`);
    }
    reader.skip(type);
  }

  private at(position: number): PbfReader {
    this.reader.pos = position;
    this.reader.type = BYTES;
    return this.reader;
  }
}
