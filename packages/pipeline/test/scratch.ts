import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A path in a folder of its own, which is removed after the test. The file exists if `content` is given. */
export function scratchFile(content?: string | Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), "leveret-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "file");
  if (content !== undefined) writeFileSync(path, content);
  return path;
}
