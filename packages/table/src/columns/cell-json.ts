import { isVector } from "./vector.js";

/** JSON in which a dense vector is an array, and a sparse one is `{ size, indices, values }`. */
export function cellJson(value: unknown): string {
  return JSON.stringify(value, (_, inner) => {
    if (isVector(inner)) return inner.indices ? inner : Array.from(inner.values);
    if (ArrayBuffer.isView(inner)) return Array.from(inner as Float64Array);
    if (inner instanceof Map) return Object.fromEntries(inner);
    // JSON would turn an infinity into null.
    return typeof inner === "bigint" || inner === Infinity || inner === -Infinity ? String(inner) : inner;
  });
}
