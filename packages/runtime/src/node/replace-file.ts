// The two ways to put a finished temporary file in its target's place.
import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  renameSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";

const COPY_BYTES = 2 ** 20;
/** A bind mount; another file system; another user's file in a sticky folder, such as /tmp. */
const RENAME_REFUSALS = ["EBUSY", "EXDEV", "EPERM", "EACCES"];
/** File systems that cannot sync, and Node's permission model. */
const SYNC_REFUSALS = ["EINVAL", "ENOTSUP", "ENOSYS", "ERR_ACCESS_DENIED"];

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

export function syncIfSupported(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!SYNC_REFUSALS.includes(codeOf(error))) throw error;
  }
}

/** Replaces `target` atomically. Returns false if the target exists and the system does not let it be replaced. */
export function renameOver(source: string, target: string, targetExists: boolean): boolean {
  try {
    renameSync(source, target);
    return true;
  } catch (error) {
    if (targetExists && RENAME_REFUSALS.includes(codeOf(error))) return false;
    throw error;
  }
}

/** A rename survives a power failure only once its folder is synced. */
export function syncFolderOf(path: string): void {
  if (process.platform === "win32") return;
  let folder: number;
  try {
    folder = openSync(dirname(path), "r");
  } catch {
    // A folder may allow writing and not reading.
    return;
  }
  try {
    syncIfSupported(folder);
  } finally {
    closeSync(folder);
  }
}

/**
 * Copies `source` into the existing file `target`. That is not atomic, so the part past the target's end is written
 * first: on a full disk, the target is cut back and has lost nothing. `onOverwrite` is called after that point.
 */
export function copyInto(source: string, target: string, durable: boolean, onOverwrite: () => void): void {
  const from = openSync(source, "r");
  let to: number | undefined;
  try {
    to = openSync(target, constants.O_WRONLY);
    const [size, oldSize] = [fstatSync(from).size, fstatSync(to).size];
    try {
      copyRange(from, to, oldSize, size);
    } catch (error) {
      ftruncateSync(to, oldSize);
      throw error;
    }
    onOverwrite();
    copyRange(from, to, 0, Math.min(size, oldSize));
    ftruncateSync(to, size);
    if (durable) syncIfSupported(to);
  } finally {
    closeSync(from);
    if (to !== undefined) closeSync(to);
  }
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  for (let at = start; at < end; ) {
    const length = readSync(from, buffer, 0, Math.min(COPY_BYTES, end - at), at);
    if (length === 0) throw new Error("its temporary file was truncated");
    at += writeSync(to, buffer, 0, length, at);
  }
}
