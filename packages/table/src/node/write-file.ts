import { statSync } from "node:fs";
import type { ParamOptions, ParamSpecs } from "@leveret/runtime/internal";
import { AtomicFile, attempt, FileError } from "@leveret/runtime/internal-node";

export const WRITE_OPTIONS = {
  overwrite: { help: "Whether a file that already exists may be replaced.", type: "boolean", default: false },
} as const satisfies ParamSpecs;

export type WriteOptions = ParamOptions<typeof WRITE_OPTIONS>;

/** Writes a file that appears whole or not at all. */
export async function writeFile(
  path: string,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  overwrite: boolean,
): Promise<void> {
  if (!overwrite) refuseExisting(path);
  const file = new AtomicFile(path);
  try {
    for await (const piece of pieces) file.write(piece);
    // Scoring a long stream leaves time for another writer to get there first.
    if (!overwrite) refuseExisting(path);
    file.commit();
  } finally {
    file.discard();
  }
}

function refuseExisting(path: string): void {
  if (!attempt("write", path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return;
  throw new FileError("write", path, { code: "EEXIST", message: "it exists; set overwrite to replace it" });
}
