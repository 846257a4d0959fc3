import { expect } from "vitest";

/** Deep equality, in which numbers may differ by `tolerance` times their size, or by `tolerance` if they are below 1. */
export function expectClose(actual: unknown, expected: unknown, tolerance: number): void {
  expect(snapped(actual, expected, tolerance)).toEqual(expected);
}

/** `actual`, with each number that is close enough replaced by the expected one, so that a diff shows only the rest. */
function snapped(actual, expected, tolerance: number) {
  if (typeof actual === "number" && typeof expected === "number") {
    return Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected)) ? expected : actual;
  }
  if (typeof actual !== "object" || actual === null) return actual;
  const inner = (value, key) => snapped(value, expected?.[key], tolerance);
  if ("length" in actual && typeof actual.map === "function") return actual.map(inner);
  return Object.fromEntries(Object.entries(actual).map(([key, value]) => [key, inner(value, key)]));
}
