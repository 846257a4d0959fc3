/** One row as a plain object. A missing value is null. */
// biome-ignore lint/suspicious/noExplicitAny: a column's type is known only at run time, and a cast on every cell would help nobody
export type Row = Record<string, any>;

/** Assignment, except that a column named `__proto__` is a column like any other. */
export function setCell(row: Row, name: string, value: unknown): void {
  if (name !== "__proto__") row[name] = value;
  else Object.defineProperty(row, name, { value, enumerable: true, writable: true, configurable: true });
}

export function copyRow(row: Row): Row {
  // Adding keys to the result of `{ ...row }` takes a slow path in V8, and stages are about to add some.
  return Object.hasOwn(row, "__proto__") ? { ...row } : Object.assign({}, row);
}

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value);
}
