type Growable = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** `array` if it holds `length` items, or else a larger copy. */
export function grown<Items extends Growable>(array: Items, length: number): Items {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Items)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
