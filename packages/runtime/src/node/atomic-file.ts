import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { attempt } from "./file-error.js";

const drafts = new Set<AtomicFile>();

/** Removes the drafts of all unfinished files, for a process that is about to end. */
export function discardDrafts(): void {
  for (const file of drafts) file.discard();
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

/** Where a path leads, even if there is no file there yet. */
function behindLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** The target's name is shortened, since it may be as long as a name can be. */
function draftPathFor(target: string): string {
  const mark = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
  return join(dirname(target), `${basename(target).slice(0, 64)}.${mark}.part`);
}

/**
 * A file that appears whole or not at all: bytes go to a draft beside it, which `commit` renames into place.
 * A device or a pipe cannot be replaced, and is written directly.
 */
export class AtomicFile {
  readonly #path: string;
  readonly #target: string;
  readonly #draft: string | undefined;
  readonly #descriptor: number;
  #open = true;

  constructor(path: string, mode?: number) {
    this.#path = path;
    const existing = attempt("write", path, () => statSync(path, { throwIfNoEntry: false }));
    const direct = existing !== undefined && !existing.isFile();
    // Renaming would get past a file's protection from writing.
    if (existing?.isFile()) attempt("write", path, () => accessSync(path, constants.W_OK));
    this.#target = direct ? path : attempt("write", path, () => behindLinks(path));
    this.#draft = direct ? undefined : draftPathFor(this.#target);
    this.#descriptor = attempt("write", path, () => openSync(this.#draft ?? path, direct ? "w" : "wx", mode));
    if (drafts.size === 0) process.on("exit", discardDrafts);
    drafts.add(this);
    if (existing?.isFile()) fchmodSync(this.#descriptor, existing.mode);
  }

  /** Where the bytes written so far can be read. */
  get draftPath(): string {
    return this.#draft ?? this.#path;
  }

  write(bytes: Uint8Array): void {
    attempt("write", this.#path, () => writeFully(this.#descriptor, bytes));
  }

  /** Puts the file in place. Unless `durable` is off, its bytes reach the disk first, to outlast a power cut. */
  commit({ durable = true }: { durable?: boolean } = {}): void {
    try {
      attempt("write", this.#path, () => {
        if (this.#draft && durable) fsyncSync(this.#descriptor);
        this.#close();
        if (this.#draft) renameSync(this.#draft, this.#target);
      });
    } finally {
      this.discard();
    }
  }

  /** Leaves any earlier file as it was. Does nothing after `commit`. */
  discard(): void {
    if (drafts.delete(this) && drafts.size === 0) process.off("exit", discardDrafts);
    this.#close();
    if (this.#draft) rmSync(this.#draft, { force: true });
  }

  #close(): void {
    if (!this.#open) return;
    this.#open = false;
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
