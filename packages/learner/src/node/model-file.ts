import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { isContainer } from "../model/container.js";
import { attempt } from "./file-error.js";
import { readWholeFile } from "./read-whole-file.js";

const PIECE_BYTES = 2 ** 19;

/**
 * Gives `load` a model's bytes. Those of a large VW file come as a head and further pieces, each good until the next is
 * asked for, so that the file is never in memory beside the weights.
 */
export function withModelFile<Result>(
  path: string,
  load: (head: Uint8Array, rest?: Iterable<Uint8Array>) => Result,
): Result {
  const descriptor = attempt("read", path, () => openSync(path, "r"));
  const read = (into: Uint8Array): Uint8Array =>
    into.subarray(
      0,
      attempt("read", path, () => readSync(descriptor, into)),
    );
  function* rest(): Iterable<Uint8Array> {
    const buffer = new Uint8Array(PIECE_BYTES);
    for (let piece = read(buffer); piece.length > 0; piece = read(buffer)) yield piece;
  }
  try {
    if (fstatSync(descriptor).size <= PIECE_BYTES) return load(attempt("read", path, () => readFileSync(descriptor)));
    const head = read(new Uint8Array(PIECE_BYTES));
    return isContainer(head) ? load(readWholeFile(path)) : load(head, rest());
  } finally {
    closeSync(descriptor);
  }
}
