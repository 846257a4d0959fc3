import { DataError } from "@leveret/runtime/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvDataSets } from "../../../test/support/csv-files.js";
import { convertCsv, joinCsvSurveys, readCsvHead, surveyCsv, withNewlines } from "../dist/internal.js";
import { readCsv } from "../dist/internal-node.js";
import { fileOf } from "./files.js";

const options = { header: true };
const pieces = (text: string) => withNewlines([text.replace("\ufeff", "")]);

/** Each file is cut after the given line, unless that is 0. */
async function readInParts(files: readonly string[], cut: number) {
  const parts = [];
  for (const [f, text] of files.entries()) {
    const [lines, part] = [text.split(/(?<=\n)/), { source: `file ${f}`, options }];
    parts.push({ ...part, text: cut ? lines.slice(0, cut).join("") : text });
    if (cut) parts.push({ ...part, text: lines.slice(cut).join(""), head: await readCsvHead(part, pieces(text)) });
  }
  const surveys = [];
  for (const part of parts) surveys.push(await surveyCsv(part, () => pieces(part.text), !cut));
  const types = joinCsvSurveys(surveys, []);
  for (const { error } of types.values()) if (error) throw error;
  const rows = [];
  for (const part of parts)
    for await (const chunk of convertCsv(part, pieces(part.text), types, new Map())) rows.push(...chunk);
  return rows;
}

test("parts give the rows of one joined file, unless a cut inside a quoted cell is reported", async () => {
  let reported = 0;
  await fc.assert(
    fc.asyncProperty(csvDataSets, fc.nat(12), async ({ files, joined }, cut) => {
      const rows = await readInParts(files, cut).catch((error) => {
        expect(error.message).toMatch(/never closed|quoted cell/);
        reported++;
        return readInParts(files, 0);
      });
      expect(rows).toEqual((await readCsv(fileOf(joined), { onWarning() {} })).toRows());
    }),
  );
  expect(reported).toBeGreaterThan(0);
});

test("a decimal mark that one part shows holds for all", async () => {
  expect(await readInParts(["a;b\n1.234;x\n", "a;b\n2.000,5;y\n"], 0)).toEqual([
    { a: 1234, b: "x" },
    { a: 2000.5, b: "y" },
  ]);
});

test("a fault names its own file", async () => {
  const numbers = `a,b\n${"1,2\n".repeat(9)}`;
  await expect(readInParts([numbers, "a,b\noops,2\n"], 0)).rejects.toThrow(/file 1, line 2: column "a" holds "oops"/);
  await expect(readInParts([numbers, "a\n1\n"], 0)).rejects.toThrow(/file 1: there is no column "b"/);
  await expect(readInParts(["a,b\n1\n"], 0)).rejects.toThrow(DataError);
});
