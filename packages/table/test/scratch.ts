import { writeFileSync } from "node:fs";
import { scratchFile } from "../../../test/support/scratch.js";

/** The path of a new file with this content, which is removed after the test. */
export function fileOf(content: string | Uint8Array): string {
  const path = scratchFile("file");
  writeFileSync(path, content);
  return path;
}

/** A path at which there is no file yet. */
export const newPath = (): string => scratchFile("file");
