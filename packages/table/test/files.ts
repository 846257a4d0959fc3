import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { scratchFile } from "../../../test/support/scratch.js";

/** The path of a new file with this content, which is removed after the test. */
export function fileOf(content: string | Uint8Array): string {
  const path = scratchFile("file");
  writeFileSync(path, content);
  return path;
}

/** A path at which there is no file yet. */
export const newPath = (): string => scratchFile("file");

/** A file that `fixtures/make.py` wrote. */
export const fixture = (name: string): string => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Reads into memory, and checks that two passes of a stream give the same rows and, once, the same warnings. */
export async function readBothWays(read, stream, path: string, options = {}) {
  const [warnings, streamWarnings] = [[], []];
  const table = await read(path, { ...options, onWarning: (message) => warnings.push(message) });
  const chunks = stream(path, { ...options, onWarning: (message) => streamWarnings.push(message) });
  await chunks.schema();
  const rows = table.toRows();
  const collected = await chunks.collect();
  expect(collected.schema.names).toEqual(table.schema.names);
  expect(collected.toRows()).toEqual(rows);
  expect(streamWarnings).toEqual(warnings);
  return { table, rows, warnings };
}
