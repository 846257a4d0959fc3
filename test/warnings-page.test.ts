// docs/warnings.md quotes a few words of each warning, in the first cell of a row. Both ways are checked against the source.
// A message that reaches its call through several variables is not seen, so this can miss a warning but not invent one.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceTexts, warningCalls } from "./support/warning-calls.js";

const page = readFileSync("docs/warnings.md", "utf8");
const quotes = [...page.matchAll(/^\| The warning says .*\n.*\n((?:\|.*\n)+)/gm)]
  .flatMap(([, rows]) => rows.match(/^\|[^|]*/gm))
  .flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, words]) => words));
const isIn = (texts, quote) => texts.some((text) => text.includes(quote));

test("the page quotes every warning", () => {
  const calls = warningCalls();
  expect(calls.length).toBeGreaterThan(150);
  expect(calls.filter(({ texts }) => !quotes.some((quote) => isIn(texts, quote)))).toEqual([]);
});

test("every quote is in the source", () => {
  const texts = sourceTexts();
  expect(quotes.filter((quote) => !isIn(texts, quote))).toEqual([]);
});
