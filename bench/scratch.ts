import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Run } from "./section.js";

/** Gives `use` a new folder for what the programs write, and removes it afterwards. */
export function inScratch<Result>({ folder }: Run, use: (scratch: string) => Result): Result {
  const scratch = mkdtempSync(join(folder, "scratch-"));
  try {
    return use(scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
