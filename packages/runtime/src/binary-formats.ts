// Files that are not text, known by their first bytes. Read as text, they would be learnt from as noise.
import { DataError } from "./errors.js";

const compressed = (name: string, program: string): string =>
  `the data is compressed with ${name}, and only gzip is read; decompress it first, as with ${program} -dc FILE`;
const archive = (name: string): string => `the file is ${name}; extract the data from it first`;
const table = (name: string): string => `the file is in ${name} format, not text; read it as a table`;

/** A signature has one character for each byte, and `?` for any byte. */
const SIGNATURES: readonly (readonly [signature: string, message: string])[] = [
  ["\x28\xb5\x2f\xfd", compressed("zstd", "zstd")],
  // The skippable frame that pzstd writes first.
  ["\x50\x2a\x4d\x18", compressed("zstd", "zstd")],
  ["\xfd7zXZ\0", compressed("xz", "xz")],
  ["\x5d\0\0?\0", compressed("lzma", "xz")],
  ["BZh?1AY&SY", compressed("bzip2", "bzip2")],
  ["BZh?\x17rE8P\x90", compressed("bzip2", "bzip2")],
  ["\x04\x22\x4d\x18", compressed("lz4", "lz4")],
  ["\x1f\x9d", compressed("Unix compress", "gzip")],
  ["\xff\x06\0\0sNaPpY", compressed("Snappy", "snzip")],
  ["PK\x03\x04", "the file is a zip archive or an Excel workbook; extract the data, or save it as CSV"],
  ["7z\xbc\xaf\x27\x1c", archive("a 7z archive")],
  ["Rar!\x1a\x07", archive("a RAR archive")],
  ["PAR1\x15", table("Parquet")],
  ["ARROW1\0\0", table("Arrow")],
];

/** A tar archive starts with a file's name, and has its signature further on. */
const TAR = { at: 257, signature: "ustar" };

function startsLike(head: Uint8Array, signature: string): boolean {
  return head
    .subarray(0, signature.length)
    .every((byte, at) => signature[at] === "?" || signature.charCodeAt(at) === byte);
}

/** Whether `head` is too short to show that the file is in none of these formats. */
export function mayBecomeSignature(head: Uint8Array): boolean {
  return SIGNATURES.some(([signature]) => head.length < signature.length && startsLike(head, signature));
}

/** Throws a DataError that names the format, if `head` starts a file that is known not to be text. */
export function refuseBinaryFormat(head: Uint8Array, source?: string): void {
  const found = SIGNATURES.find(([signature]) => head.length >= signature.length && startsLike(head, signature));
  if (found) throw new DataError(found[1], { source });
  // The byte before the signature pads a field, so it is zero.
  if (head.length > TAR.at + TAR.signature.length && startsLike(head.subarray(TAR.at - 1), `\0${TAR.signature}`))
    throw new DataError(archive("a tar archive"), { source });
}
