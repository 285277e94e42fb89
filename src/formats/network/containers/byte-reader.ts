import { InputError } from "../../../model/errors.js";
import { readBytes, type Source } from "../../files.js";

/** Takes a file's bytes in pieces of a wanted length. */
export class ByteReader {
  private readonly name: string;
  private readonly chunks: AsyncGenerator<Buffer>;
  private buffer: Buffer = Buffer.alloc(0);

  constructor(source: Source) {
    this.name = source.name;
    this.chunks = readBytes(source);
  }

  async isAtEnd(): Promise<boolean> {
    await this.fill(1);
    return this.buffer.length === 0;
  }

  async take(length: number): Promise<Buffer> {
    if (this.buffer.length < length) await this.fill(length);
    if (!(length >= 0 && length <= this.buffer.length))
      throw new InputError(`${this.name} is cut off or damaged. Copy or download it again`);
    const bytes = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(length);
    return bytes;
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }

  private async fill(length: number): Promise<void> {
    const parts = [this.buffer];
    for (let size = this.buffer.length; size < length; size += parts[parts.length - 1].length) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      parts.push(value);
    }
    if (parts.length > 1) this.buffer = Buffer.concat(parts);
  }
}
