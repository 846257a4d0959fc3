import { closeSync, openSync, readSync } from "node:fs";
import { decodeUtf8 } from "@leveret/runtime/internal";
import type { Pieces } from "@leveret/runtime/internal-node";
import { concatUint8Arrays } from "typed-array-utils";
import { Byte } from "../text/byte.js";

const HEAD_BYTES = 2 ** 16;

/** The first lines of an input, from which a warning can take the names of features. */
export class InputHead {
  /** Set for a plain file, which is read again only if a warning needs it. */
  path: string | undefined = undefined;
  readonly #pieces: Uint8Array[] = [];

  /** The same pieces of text, of which the first are kept. */
  async *keepFrom(pieces: Pieces): Pieces {
    let left = HEAD_BYTES;
    for await (const piece of pieces) {
      if (left > 0) this.#pieces.push(Uint8Array.from(piece.subarray(0, left)));
      left -= piece.length;
      yield piece;
    }
  }

  readonly text = (): string => {
    const bytes = this.path === undefined ? concatUint8Arrays(...this.#pieces) : readHead(this.path);
    return decodeUtf8(bytes, 0, bytes.length < HEAD_BYTES ? bytes.length : bytes.lastIndexOf(Byte.Newline) + 1);
  };
}

function readHead(path: string): Uint8Array {
  const bytes = new Uint8Array(HEAD_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    return bytes.subarray(0, readSync(file, bytes));
  } catch {
    // The file has been moved since training opened it. The warning then has no names.
    return new Uint8Array(0);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
