// Leveret's own file format: named sections of bytes under one checksum. docs/formats.md gives the layout.
import { murmur3 } from "@leveret/hashing";
import { unsafeCompareUint8Arrays } from "typed-array-utils";
import { ModelError, quoted } from "./errors.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";

const MAGIC = Uint8Array.of(0x89, 0x4c, 0x45, 0x56, 0x45, 0x52, 0x45, 0x54); // \x89LEVERET
const FORMAT_VERSION = 1;

export interface Container {
  /** What the file holds, such as "learner" or "pipeline". */
  readonly kind: string;
  readonly sections: ReadonlyMap<string, Uint8Array>;
}

export function isContainer(bytes: Uint8Array): boolean {
  return unsafeCompareUint8Arrays(bytes.subarray(0, MAGIC.length), MAGIC);
}

/** What a container says that it holds, before any check; undefined for anything else. */
export function containerKind(bytes: unknown): string | undefined {
  const start = MAGIC.length + 12;
  if (!(bytes instanceof Uint8Array && isContainer(bytes))) return undefined;
  return decodeUtf8(bytes.subarray(start, start + bytes[start - 4]));
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);
}

export function writeContainer({ kind, sections }: Container): Uint8Array {
  const blocks = [encodeUtf8(kind), ...[...sections].flatMap(([name, bytes]) => [encodeUtf8(name), bytes])];
  const framed = blocks.flatMap((block) => [uint32(block.length), block]);
  // A large forest has more sections than a call can take arguments.
  const parts = [MAGIC, uint32(FORMAT_VERSION), uint32(sections.size), ...framed];
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 4));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  bytes.set(uint32(murmur3(bytes, 0, 0, bytes.length - 4)), bytes.length - 4);
  return bytes;
}

/** Opens a container that holds `kind`. Its sections are views of `bytes`. */
export function readContainer(bytes: Uint8Array, kind: string): Container {
  if (!isContainer(bytes)) throw new ModelError(`this is not a saved Leveret ${kind}`);
  const damaged = new ModelError(`the saved ${kind} is damaged or cut short: its checksum does not match`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - 4;
  let at = MAGIC.length + 8;
  if (end < at || murmur3(bytes, 0, 0, end) !== view.getUint32(end, true)) throw damaged;

  const version = view.getUint32(MAGIC.length, true);
  if (version > FORMAT_VERSION) {
    throw new ModelError(
      `the file has format ${version}, and this release reads up to ${FORMAT_VERSION}; upgrade Leveret`,
    );
  }
  const nextBlock = (): Uint8Array => {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    if (at > end) throw damaged;
    return bytes.subarray(start, at);
  };
  const found = decodeUtf8(nextBlock());
  if (found !== kind) {
    throw new ModelError(`the file holds a saved ${quoted(found)}, where a saved ${kind} was expected`);
  }
  const sections = new Map<string, Uint8Array>();
  for (let left = view.getUint32(MAGIC.length + 4, true); left > 0; left--) {
    sections.set(decodeUtf8(nextBlock()), nextBlock());
  }
  if (at !== end) throw damaged;
  return { kind, sections };
}
