import fc from "fast-check";
import { expect, test } from "vitest";
import { CHUNK_BYTES } from "../src/node/chunk.js";
import { StreamChunker } from "../src/node/stream-chunker.js";
import { NewlineEscaper } from "../src/parsers/csv/newline-escaper.js";

const textOf = ({ bytes, length }) => Buffer.from(bytes.subarray(0, length)).toString();

/** Reuses one buffer, as a file's pieces do. */
async function* piecesOf(text, lengths) {
  const buffer = Buffer.alloc(Math.max(...lengths));
  for (let at = 0, index = 0; at < text.length; index++) {
    const length = buffer.write(text.slice(at, at + lengths[index % lengths.length]));
    at += length;
    yield buffer.subarray(0, length);
  }
}

test("chunks are whole lines, and together the input", () => {
  const size = fc.oneof(fc.nat(50), fc.nat(100_000), fc.constantFrom(CHUNK_BYTES - 1, CHUNK_BYTES, 2.5 * CHUNK_BYTES));
  const pieceLengths = fc.array(fc.constantFrom(999, 2 ** 15, 2 ** 16, CHUNK_BYTES, 2 ** 21), { minLength: 1 });
  const property = fc.asyncProperty(fc.array(size), pieceLengths, async (sizes, lengths) => {
    const text = sizes.map((length, index) => String(index % 10).repeat(length)).join("\n");
    const chunker = new StreamChunker(piecesOf(text, lengths));
    const chunks = [];
    for (let chunk = await chunker.next(); chunk; chunk = await chunker.next()) {
      chunks.push(textOf(chunk));
      chunker.release(chunk);
    }
    expect(chunks.join("") === text).toBe(true);
    expect(chunks.slice(0, -1).every((chunk) => chunk.endsWith("\n"))).toBe(true);
  });
  return fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
});

test("the pieces of a fast pipe are gathered", async () => {
  const chunker = new StreamChunker(piecesOf("1 | a b\n".repeat(CHUNK_BYTES / 4), [2 ** 16]));
  expect((await chunker.next()).length).toBe(CHUNK_BYTES);
});

test.each([1, 10_000])("%i lines are given before their writer stalls or fails", async (count) => {
  const text = "1 | a\n".repeat(count);
  const after = (end) =>
    new StreamChunker(
      (async function* () {
        yield Buffer.from(`${text}-1`);
        await end();
      })(),
    );
  const [stalling, failing] = [after(() => new Promise(() => {})), after(() => Promise.reject(new Error("lost")))];
  for (const chunker of [stalling, failing]) expect(textOf(await chunker.next())).toBe(text);
  await expect(failing.next()).rejects.toThrow("lost");
});

test("CSV's line breaks are escaped inside quotes alone, wherever the pieces end", () => {
  const text = fc.string({ unit: fc.constantFrom(...'"",\n\n a'), maxLength: 30, size: "max" });
  const QUOTED_CELL = /(?<=^|[,\n])(?: *"[^"]*(?:"|$))+/g;
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 30 }), (csv, length) => {
      const escaper = new NewlineEscaper(",");
      let escaped = "";
      for (let at = 0; at < csv.length; at += length)
        escaped += Buffer.from(escaper.escape(Buffer.from(csv.slice(at, at + length))));
      expect(escaped).toBe(csv.replace(QUOTED_CELL, (cell) => cell.replaceAll("\n", "\x1e")));
    }),
    { numRuns: Number(process.env.RUNS ?? 500) },
  );
});
