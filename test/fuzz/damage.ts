import fc from "fast-check";
import { expect } from "vitest";
import { LeveretError } from "../../dist/index.js";

/** Set FUZZ to a factor, and SEED to any number, for a longer search. */
export const runs = (usual: number) => ({ numRuns: Math.ceil(usual * Number(process.env.FUZZ ?? 1)) });

const NUMBERS = ["0", "-1", "1e39", "-1e-46", "3e38", "nan", "inf", "4294967296", "2147483647", "99999999999999999999"];
const MARKS = [..." \t\n\r|:,;'\"\\{}[]#=-.\0é", "\\u", "\\ud800", "\ufeff", "null", "__proto__", "[[[[[[[["];

export const TEXT_PIECES = [...NUMBERS, ...MARKS].map((piece) => Buffer.from(piece));

/** Extreme counts and floats, NaN and infinity among them. */
export const BINARY_PIECES = ["00", "01", "ff", "00000000", "ffffffff", "ffffff7f", "0000807f", "000080ff", "00000001"]
  .concat("000000000000f07f", "ffffffffffffffff")
  .map((piece) => Buffer.from(piece, "hex"));

/** A function that spoils a copy of any bytes in a few places. */
export function damage(pieces: Buffer[]): fc.Arbitrary<(bytes: Uint8Array | string) => Buffer> {
  const edit = fc.record({
    how: fc.constantFrom("overwrite", "overwrite", "insert", "replace number", "delete", "repeat", "cut"),
    place: fc.noBias(fc.nat(2 ** 20)),
    length: fc.integer({ min: 1, max: 12 }),
    piece: fc.oneof(
      { arbitrary: fc.constantFrom(...pieces), weight: 4 },
      fc.uint8Array({ minLength: 1, maxLength: 2 }),
    ),
  });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const spoil = (bytes) => edits.reduce(edited, Buffer.from(bytes));
    return Object.assign(spoil, { [fc.toStringMethod]: () => fc.stringify(edits) });
  });
}

function edited(bytes: Buffer, { how, place, length, piece }): Buffer {
  const at = place % (bytes.length + 1);
  const spliced = (start, end, middle = Buffer.alloc(0)) =>
    Buffer.concat([bytes.subarray(0, start), middle, bytes.subarray(end)]);
  if (how === "overwrite") return spliced(at, at + piece.length, piece);
  if (how === "delete") return spliced(at, at + length);
  if (how === "repeat") return spliced(at, at, bytes.subarray(at, at + length));
  if (how === "cut") return spliced(at, bytes.length);
  const numbers = how === "insert" ? [] : [...bytes.toString("latin1").matchAll(/-?\d[\d.]*/g)];
  const number = numbers[place % numbers.length];
  return number ? spliced(number.index, number.index + number[0].length, piece) : spliced(at, at, piece);
}

/** Counts outcomes, so that a fuzz test cannot pass by refusing everything, or by reaching no guard. */
export class Outcomes {
  accepted = 0;
  refused = 0;

  /** The result, or undefined after an error of Leveret's own. Any other error fails the test. */
  async unlessRefused<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      const result = await work();
      this.accepted++;
      return result;
    } catch (error) {
      if (!(error instanceof LeveretError)) throw error;
      this.refused++;
      return undefined;
    }
  }

  expectBoth(): void {
    expect(this.accepted, "inputs accepted").toBeGreaterThan(0);
    expect(this.refused, "inputs refused").toBeGreaterThan(0);
  }
}

/** For a step whose outcomes the test does not count. */
export const unlessRefused = <Result>(work: () => Result | Promise<Result>) => new Outcomes().unlessRefused(work);
