import { formatGeneral } from "@leveret/learner/internal";

/** The shortest text that reads back as this number, in the notation of the fmt library, with which VW prints some. */
export function formatShortest(value: number): string {
  if (!Number.isFinite(value) || value === 0) return formatGeneral(value);
  const size = Math.abs(value);
  return size >= 1e-4 && size < 1e16 ? String(value) : value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}

/** Likewise, for a 32-bit float. */
export function formatShortestFloat(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return formatShortest(short);
  }
  return formatShortest(Number(value.toPrecision(9)));
}
