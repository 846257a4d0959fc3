import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { looksLikeText, tokenize } from "../src/text/tokenize.js";

test.each([
  ["Red SHOES, size 42 (new)!", "red shoes size 42 new"],
  ["win $100 now", "win $ 100 now"],
  ["Ça coûte 5€ — très “cher”…", "ça coûte 5 € très cher"],
  ["Cafe\u0301 ＣＡＦＥ ﬁn", "café cafe fin"],
  ["ΟΔΟΣ οδος Привет МИР İzmir", "οδοσ οδοσ привет мир izmir"],
  ["مرحبا، بالعالم؟", "مرحبا بالعالم"],
  ["नमस्ते दुनिया।", "नमस्ते दुनिया"],
  ["안녕 세상".normalize("NFD"), "안녕 세상"],
  ["我爱猫。iPhone很好", "我 我爱 爱 爱猫 猫 iphone 很 很好 好"],
  ["ｶﾞﾑと𠮷", "ガ ガム ム ムと と と𠮷 𠮷"],
  ["แมวดำ", "แม แมว มว มวด วด วดำ ดำ"],
  ["good👍🏽❤️ soft\u00adhyphen", "good 👍 ❤ softhyphen"],
  ["half\ud83d pair", "half pair"],
])("%s", (text, words) => expect(tokenize(text).join(" ")).toBe(words));

test("ASCII text splits the same beside other text", () => {
  const ascii = fc.string({ unit: "binary-ascii", maxLength: 40 });
  fc.assert(fc.property(ascii, (text) => void expect(tokenize(`${text} é`)).toEqual([...tokenize(text), "é"])));
});

test("no token is empty or has white space", () => {
  const text = fc.string({ unit: "binary", maxLength: 40 });
  fc.assert(fc.property(text, (text) => tokenize(text).every((token) => /^\S+$/.test(token))));
});

// Stored models depend on this checksum. It was the same under Unicode 13.0 and 17.0.
test("every code point gives the tokens that it always has", () => {
  const hash = createHash("sha256");
  for (let first = 0; first < 0x110000; first += 0x1000) {
    const points = Array.from({ length: 0x1000 }, (_, at) => `a${String.fromCodePoint(first + at)}\u0301 `);
    hash.update(tokenize(points.join("")).join(" "));
  }
  expect(hash.digest("hex").slice(0, 16)).toBe("b2e2afe61d86b3d5");
});

test("sentences look like text, and names, dates and codes do not", () => {
  const sentences = ["a very good film", "очень хороший фильм", "这部电影非常好看", "หนังเรื่องนี้ดีมาก"];
  expect(sentences.filter(looksLikeText)).toEqual(sentences);
  expect(["New York", "北京市", "2024-03-04 10:30:00 +01", "POINT (-87.6 41.9)", "a7"].filter(looksLikeText)).toEqual(
    [],
  );
});
