import type * as Flechette from "@uwdata/flechette";

type Batch = Flechette.Batch<unknown>;

/** Throws if a batch states more values than its buffers hold. Flechette would give nulls, or run out of memory. */
export function checkBatch(arrow: typeof Flechette, batch: Batch): void {
  if (!fitsBuffers(arrow, batch)) throw new Error("a batch's lengths do not fit its buffers");
  for (const child of batch.children ?? []) checkBatch(arrow, child);
}

function fitsBuffers({ Type }: typeof Flechette, batch: Batch): boolean {
  const { length, type, nullCount, validity, values, offsets, sizes, children } = batch;
  if (length <= 0) return length === 0;
  if (nullCount > 0 && validity && 8 * validity.length < length) return false;
  if (type.typeId === Type.Struct) return children.every((child) => child.length >= length);
  if (type.typeId === Type.FixedSizeList) return type.stride >= 0 && children[0].length >= length * type.stride;
  if (type.typeId === Type.Bool) return 8 * values.length >= length;
  if (type.typeId === Type.Union) return true;
  if (type.typeId === Type.Dictionary) {
    const { dictionary } = batch as Batch & { dictionary: { length: number } };
    for (let row = 0; row < length; row++) {
      const isKnown = values[row] >= 0 && values[row] < dictionary.length;
      if (!isKnown && (nullCount === 0 || batch.isValid(row))) return false;
    }
  }
  if (!offsets) return !values || values.length >= length;
  const limit = children ? children[0].length : values.length;
  for (let row = 0; row < length; row++) {
    const start = Number(offsets[row]);
    const end = sizes ? start + Number(sizes[row]) : Number(offsets[row + 1]);
    if (!(start >= 0 && start <= end && end <= limit)) return false;
  }
  return true;
}
