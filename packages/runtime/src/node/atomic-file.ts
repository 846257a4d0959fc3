import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  rmSync,
  type Stats,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, sep } from "node:path";
import { attempt, FileError } from "./file-error.js";
import { outputTarget } from "./output-target.js";
import { codeOf, copyInto, renameOver, syncFolderOf, syncIfSupported } from "./replace-file.js";

const unfinished = new Set<AtomicFile>();

/** Removes the temporary files of all unfinished outputs, for a process that is about to end. */
export function removeTempFiles(): void {
  for (const file of unfinished) file.discard();
}

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Writes all of `bytes`, waiting on a pipe that is full. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at, Math.min(bytes.length - at, 2 ** 30));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

/** The temporary file that holds an output until it is complete. */
interface TempFile {
  readonly path: string;
  readonly target: string;
  readonly targetExists: boolean;
  /** False if renaming would change the target's owner, or if the temporary file had to go to another folder. */
  readonly canRename: boolean;
}

const UNWRITABLE_FOLDER = ["EACCES", "EPERM", "EROFS", "ERR_ACCESS_DENIED"];

function openTempFile(
  target: string,
  existing: Stats | undefined,
  mode?: number,
): [descriptor: number, temp: TempFile] {
  // The target's name is shortened, since it may be as long as a name can be.
  const name = `${basename(target).slice(0, 64)}.${process.pid}-${Math.random().toString(36).slice(2, 8)}.part`;
  let path = dirname(target) + sep + name;
  if (!existing) return [openSync(path, "wx", mode), { path, target, targetExists: false, canRename: true }];
  // Renaming would get past a file's protection from writing.
  accessSync(target, constants.W_OK);
  try {
    const descriptor = openSync(path, "wx", 0o600);
    return [descriptor, { path, target, targetExists: true, canRename: copyOwnership(existing, descriptor, path) }];
  } catch (error) {
    if (!UNWRITABLE_FOLDER.includes(codeOf(error))) throw error;
    path = tmpdir() + sep + name;
    return [openSync(path, "wx", 0o600), { path, target, targetExists: true, canRename: false }];
  }
}

/** Gives a temporary file the owner, group and mode of the file that it will replace. Returns whether that was allowed. */
function copyOwnership({ uid, gid, mode }: Stats, descriptor: number, path: string): boolean {
  try {
    const own = fstatSync(descriptor);
    if (own.uid !== uid || own.gid !== gid) chownSync(path, uid, gid);
    if (own.mode !== mode) chmodSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/**
 * A file that appears whole or not at all: bytes go to a temporary file beside it, which `commit` renames into place.
 * A file that cannot be replaced, or not with the same owner, is overwritten from the finished temporary file. A device,
 * a pipe or a descriptor such as /dev/stderr is written directly.
 */
export class AtomicFile {
  readonly #path: string;
  readonly #descriptor: number;
  #temp: TempFile | undefined;
  /** False for a descriptor that this process inherited. */
  #needsClosing = true;

  constructor(path: string, mode?: number) {
    this.#path = path;
    const target = attempt("write", path, () => outputTarget(path));
    if (target.kind === "descriptor") [this.#descriptor, this.#needsClosing] = [target.descriptor, false];
    else if (target.kind === "stream") this.#descriptor = attempt("write", path, () => openSync(path, "a"));
    else
      [this.#descriptor, this.#temp] = attempt("write", path, () => openTempFile(target.path, target.existing, mode));
    if (unfinished.size === 0) process.on("exit", removeTempFiles);
    unfinished.add(this);
  }

  /** Where the bytes written so far can be read. */
  get tempPath(): string {
    return this.#temp?.path ?? this.#path;
  }

  write(bytes: Uint8Array): void {
    attempt("write", this.#path, () => writeFully(this.#descriptor, bytes));
  }

  /** Puts the file in place. Unless `durable` is off, it is synced to disk, to survive a power failure. */
  commit({ durable = true }: { durable?: boolean } = {}): void {
    const temp = this.#temp;
    try {
      attempt("write", this.#path, () => {
        if (temp && durable) syncIfSupported(this.#descriptor);
        this.#close();
        if (!temp) return;
        if (!temp.canRename || !renameOver(temp.path, temp.target, temp.targetExists)) this.#overwrite(temp, durable);
        else if (durable) syncFolderOf(temp.target);
      });
    } finally {
      this.discard();
    }
  }

  /** Leaves any earlier file as it was. Does nothing after `commit`. */
  discard(): void {
    if (unfinished.delete(this) && unfinished.size === 0) process.off("exit", removeTempFiles);
    this.#close();
    if (this.#temp) rmSync(this.#temp.path, { force: true });
  }

  #overwrite(temp: TempFile, durable: boolean): void {
    try {
      copyInto(temp.path, temp.target, durable, () => {
        this.#temp = undefined;
      });
    } catch (cause) {
      // Once the target is partly overwritten, the temporary file is the only whole copy.
      throw this.#temp
        ? cause
        : new FileError("write", `${this.#path} (its new content is kept in ${temp.path})`, cause);
    }
    this.#temp = temp;
  }

  #close(): void {
    if (!this.#needsClosing) return;
    this.#needsClosing = false;
    closeSync(this.#descriptor);
  }
}

/** Writes a whole file atomically, from bytes or from a function that produces them piece by piece. */
export function writeAtomically(
  path: string,
  content: Uint8Array | ((write: (bytes: Uint8Array) => void) => void),
): void {
  const file = new AtomicFile(path);
  try {
    if (typeof content === "function") content((bytes) => file.write(bytes));
    else file.write(content);
    file.commit();
  } finally {
    file.discard();
  }
}
