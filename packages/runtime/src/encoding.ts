import { refuseBinaryFormat } from "./binary-formats.js";
import { DataError, OptionError, quoted } from "./errors.js";

/**
 * The encoding that a file's first bytes show: by a byte-order mark, or by the zero bytes of unmarked UTF-16. Throws a
 * DataError for UTF-32, and for a known format that is not text.
 */
export function markedEncoding(head: Uint8Array, source?: string): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  refuseBinaryFormat(head, source);
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new DataError("the file is UTF-32 text; save it as UTF-8", { source });
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

/**
 * Decodes a file piece by piece, given its first bytes. What the file marks wins over the `declared` encoding, and
 * the mark is dropped. Call the result without bytes at the end of the file.
 */
export function streamDecoder(head: Uint8Array, declared = "utf-8", source?: string): (bytes?: Uint8Array) => string {
  const decoder = strictDecoder(markedEncoding(head, source) ?? declared);
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new DataError(`the file is not ${decoder.encoding} text; name its encoding, such as latin1`, { source });
    }
  };
}

function strictDecoder(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new OptionError(`unknown encoding ${quoted(encoding)}; expected one such as utf-8, utf-16le or latin1`);
  }
}
