import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";

/** A new folder, which goes when the test ends. Pass `afterAll` for one that a file's tests share. */
export function scratchFolder(atEnd: (remove: () => void) => void = onTestFinished): string {
  const folder = mkdtempSync(join(tmpdir(), "leveret-"));
  atEnd(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A path in a new folder, which goes when the test ends. */
export const scratchFile = (name: string): string => join(scratchFolder(), name);

/** Gives paths in a folder that a file's tests share, and writes those that are given content. */
export function scratchFiles() {
  const folder = scratchFolder(afterAll);
  return (name: string, content?: string | Uint8Array | string[]): string => {
    if (content !== undefined) writeFileSync(join(folder, name), Array.isArray(content) ? content.join("") : content);
    return join(folder, name);
  };
}
