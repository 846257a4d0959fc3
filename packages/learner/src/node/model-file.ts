import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { isContainer } from "@leveret/runtime/internal";
import { attempt, readWholeFile } from "@leveret/runtime/internal-node";
import { concatUint8Arrays } from "typed-array-utils";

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
  // A pipe gives less than is asked for.
  const read = (into: Uint8Array): Uint8Array => {
    let length = 0;
    for (let more = 1; more > 0 && length < into.length; length += more)
      more = attempt("read", path, () => readSync(descriptor, into.subarray(length)));
    return into.subarray(0, length);
  };
  function* rest(): Iterable<Uint8Array> {
    const buffer = new Uint8Array(PIECE_BYTES);
    for (let piece = read(buffer); piece.length > 0; piece = read(buffer)) yield piece;
  }
  try {
    const head = read(new Uint8Array(PIECE_BYTES));
    if (head.length < PIECE_BYTES) return load(head);
    if (!isContainer(head)) return load(head, rest());
    if (fstatSync(descriptor).isFile()) return load(readWholeFile(path));
    return load(concatUint8Arrays(head, ...Array.from(rest(), (piece) => piece.slice())));
  } finally {
    closeSync(descriptor);
  }
}
