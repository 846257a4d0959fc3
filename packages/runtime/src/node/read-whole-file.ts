import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { attempt } from "./file-error.js";

/** A whole file, also past the 2 GB at which `readFileSync` stops. */
export function readWholeFile(path: string): Uint8Array {
  return attempt("read", path, () => {
    const descriptor = openSync(path, "r");
    try {
      const { size } = fstatSync(descriptor);
      if (size < 2 ** 30) return readFileSync(descriptor);
      const bytes = new Uint8Array(size);
      let at = 0;
      for (let read = 1; read > 0; at += read) read = readSync(descriptor, bytes.subarray(at, at + 2 ** 30));
      return bytes.subarray(0, at);
    } finally {
      closeSync(descriptor);
    }
  });
}
