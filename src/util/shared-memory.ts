type NumberArray = Float64Array | Float32Array | Int32Array | Uint16Array | Uint8Array;

interface NumberArrayType<T extends NumberArray> {
  new (buffer: ArrayBufferLike): T;
  BYTES_PER_ELEMENT: number;
}

/** A zeroed typed array that reaches another thread by reference instead of as a copy. */
export function sharedArray<T extends NumberArray>(type: NumberArrayType<T>, length: number): T {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}

export function sharedCopy<T extends NumberArray>(type: NumberArrayType<T>, values: ArrayLike<number>): T {
  const array = sharedArray(type, values.length);
  array.set(values);
  return array;
}

/** The bytes in all typed arrays that a value holds, however deep. */
export function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + bytesOf(part), 0);
}
