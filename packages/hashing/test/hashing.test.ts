import fc from "fast-check";
import { expect, test } from "vitest";
import { hashChain, hashFeature, hashInteraction, hashNamespace, murmur3 } from "../src/index.js";
import { nameHashers } from "../src/internal.js";

const utf8 = (text) => new TextEncoder().encode(text);
const at18Bits = (hash) => hash % 2 ** 18;
const seed = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const codeUnits = fc.array(fc.oneof(fc.nat(0x7f), fc.nat(0xffff), fc.integer({ min: 0xd800, max: 0xdfff })));
const anyText = codeUnits.map((units) => String.fromCharCode(...units));

test.each([
  ["", 0, 0],
  ["", 1, 0x514e28b7],
  ["", 0xffffffff, 0x81f16f39],
  ["\0\0\0\0", 0, 0x2362f9de],
  ["abc", 0, 0xb3dd93fa],
  ["Hello, world!", 0x9747b28c, 0x24884cba],
  ["ππππππππ", 0x9747b28c, 0xd58063c1],
  ["The quick brown fox jumps over the lazy dog", 0x9747b28c, 0x2fa826cd],
])("murmur3(%j, %d) is the published value", (text, seed, expected) => {
  expect(murmur3(text, seed)).toBe(expected);
  expect(murmur3(utf8(text), seed)).toBe(expected);
});

test("any range of a string hashes as its UTF-8 bytes do, lone surrogates included", () => {
  fc.assert(
    fc.property(anyText, anyText, anyText, seed, (before, text, after, seed) => {
      const hash = murmur3(before + text + after, seed, before.length, before.length + text.length);
      expect(hash).toBe(murmur3(utf8(text), seed));
    }),
    { numRuns: 500 },
  );
});

test("a range outside the data is refused", () => {
  expect(() => murmur3("abc", 0, 2, 4)).toThrow(/2 to 4.*length of 3/);
});

test("names hash alike from strings and from byte ranges", () => {
  const name = fc.oneof(anyText, fc.stringMatching(/^ ?\d{0,25}\t?$/));
  fc.assert(
    fc.property(name, seed, fc.constantFrom("strings", "all"), (name, seed, mode) => {
      const bytes = utf8(`x${name}y`);
      expect(nameHashers[mode].bytes(bytes, 1, bytes.length - 1, seed) >>> 0).toBe(hashFeature(name, seed, mode));
    }),
  );
});

test("digits stand for their number unless every name is hashed", () => {
  expect(hashFeature(" 42 ", 100)).toBe(142);
  expect(hashFeature("4294967297")).toBe(1);
  expect(hashFeature("42", 100, "all")).toBe(murmur3("42", 100));
  expect(hashNamespace("", 7)).toBe(murmur3("", 7));
});

test("indices are native VW's", () => {
  expect(at18Bits(hashFeature("feature", hashNamespace("namespace")))).toBe(242309);
  expect(at18Bits(hashChain("loc", "New_York", hashNamespace("ns")))).toBe(140314);
  const [left, right] = [hashFeature("feat_2", hashNamespace("ab")), hashFeature("feat_3", hashNamespace("ac"))];
  expect(at18Bits(hashInteraction(left, right))).toBe(10184);
});
