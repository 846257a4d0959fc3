import { closeSync, fstatSync, fsyncSync, openSync, readSync } from "node:fs";
import { Byte } from "@leveret/learner/internal";
import { DataError, encodeUtf8 } from "@leveret/runtime/internal";
import { attempt, FileError, writeFully } from "@leveret/runtime/internal-node";
import type { EventLog } from "../loop/bandit-options.js";

export interface EventLogFile extends EventLog {
  /**
   * Hands the line to the system at once, so that it outlasts a crash of the process.
   * Throws a `FileError` if it cannot be written, or the log is closed.
   */
  write(line: string): void;
  /** Waits until every line is on the disk. */
  close(): void;
}

/** The first bytes of gzip and of UTF-16. */
const UNAPPENDABLE_STARTS = [0x1f, 0xfe, 0xff];

function byteAt(descriptor: number, position: number): number {
  const byte = new Uint8Array(1);
  readSync(descriptor, byte, 0, 1, position);
  return byte[0];
}

/** Ends a line that a crash or a full disk has cut, so that it costs one event and not two. */
function startFreshLine(descriptor: number, path: string): void {
  const file = fstatSync(descriptor);
  if (!file.isFile() || file.size === 0) return;
  if (UNAPPENDABLE_STARTS.includes(byteAt(descriptor, 0))) {
    throw new DataError("events cannot be added to a log that is gzipped or in UTF-16", { source: path });
  }
  if (byteAt(descriptor, file.size - 1) !== Byte.Newline) writeFully(descriptor, Uint8Array.of(Byte.Newline));
}

/**
 * Opens a file, new or not, to which a `Bandit` adds its events.
 * Throws a `FileError` if it cannot be opened, and a `DataError` if it is gzipped or in UTF-16.
 */
export function openEventLog(path: string): EventLogFile {
  const descriptor = attempt("write", path, () => openSync(path, "a+"));
  try {
    attempt("write", path, () => startFreshLine(descriptor, path));
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  let isOpen = true;
  let mayBeCut = false;
  return {
    write(line) {
      if (!isOpen) throw new FileError("write", path, new Error("the log is closed"));
      attempt("write", path, () => {
        if (mayBeCut) startFreshLine(descriptor, path);
        mayBeCut = true;
        writeFully(descriptor, encodeUtf8(line));
        mayBeCut = false;
      });
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      try {
        if (fstatSync(descriptor).isFile()) attempt("write", path, () => fsyncSync(descriptor));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}
