import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { streamDecoder } from "../src/encoding.js";
import { textBytes } from "../src/node/text-bytes.js";

async function read(bytes, pieceLength = bytes.length) {
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += pieceLength) yield bytes.subarray(at, at + pieceLength);
  }
  const parts = [];
  for await (const piece of textBytes(pieces(), "data")) parts.push(Buffer.from(piece));
  return Buffer.concat(parts).toString();
}

// The first bytes that each program writes for the line "1 | a".
test.each([
  ["zstd", "28b52ffd045831000031207c20610a77"],
  ["xz", "fd377a585a000004e6d6b44602002101"],
  ["lzma", "5d00008000ffffffffffffffff001888"],
  ["bzip2", "425a6839314159265359ed59fe3c0000"],
])("%s is refused by name, also a byte at a time, inside gzip, and by the decoder of tables", async (name, hex) => {
  const bytes = Buffer.from(hex, "hex");
  const message = `data: the data is compressed with ${name}`;
  await expect(read(bytes)).rejects.toThrow(message);
  await expect(read(bytes, 1)).rejects.toThrow(message);
  await expect(read(gzipSync(bytes))).rejects.toThrow(message);
  expect(() => streamDecoder(bytes, "utf-8", "data")).toThrow(message);
});

test.each([
  ["zip archive", "PK\x03\x04\x14\0"],
  ["Parquet", "PAR1\x15\x04"],
  ["tar archive", `${"data.vw".padEnd(257, "\0")}ustar  \0`],
])("a %s file is refused by name", (name, head) => expect(read(Buffer.from(head))).rejects.toThrow(name));

test.each(["BZh9 | a\n", "PAR1,PAR2\n", "ARROW1", "BZh", `${"x".repeat(257)}ustard\n`])(
  "text that starts like a signature is read: %#",
  async (text) => {
    for (const pieceLength of [1, 999]) expect(await read(Buffer.from(text), pieceLength)).toBe(text);
  },
);
