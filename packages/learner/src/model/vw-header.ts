// The header of VW's binary model format. docs/formats.md gives the layout.
import { murmur3 } from "@leveret/hashing";
import { decodeUtf8, encodeUtf8, ModelError, quoted } from "@leveret/runtime/internal";
import { concatUint8Arrays } from "typed-array-utils";
import { lettersIn, spellLetter } from "../examples/letters.js";
import { formatGeneral } from "../text/format-number.js";
import { type FieldReader, type FieldWriter, VW_VERSION, versionNumber, viewOf } from "./fields.js";

export interface VwHeader {
  readonly id: string;
  /** The range of predictions. */
  readonly min: number;
  readonly max: number;
  readonly bits: number;
  /** Of `--lda`, or else 0. */
  readonly topics: number;
  readonly ngram: readonly string[];
  readonly skips: readonly string[];
  /** The stored flags, as words. */
  readonly flags: readonly string[];
  /** Those that native VW does not have. They follow a zero byte in the same string, at which native VW stops. */
  readonly ownFlags: readonly string[];
}

const OLDEST_VERSION = versionNumber(8, 0, 3);
const MODEL_MARK = 0x6d;
const GRAM_BYTES = 3;
const MAX_TEXT_BYTES = 2 ** 26;

function littleEndian(type: "setUint32" | "setFloat32", value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer)[type](0, value, true);
  return bytes;
}
const uint32 = (value: number): Uint8Array => littleEndian("setUint32", value);

function counted(text: string): Uint8Array[] {
  const bytes = encodeUtf8(`${text}\0`);
  return [uint32(bytes.length), bytes];
}

function grams(words: readonly string[]): Uint8Array[] {
  return [
    uint32(words.length),
    ...words.map((word) => Uint8Array.from([...lettersIn(word), 0, 0].slice(0, GRAM_BYTES))),
  ];
}

export function writeVwHeader({ output, asText }: FieldWriter, header: VwHeader): void {
  const { id, min, max, bits, topics, ngram, skips } = header;
  const [flags, ownFlags] = [header.flags, header.ownFlags].map((words) => words.map((word) => ` ${word}`).join(""));
  const range = [littleEndian("setFloat32", min), littleEndian("setFloat32", max)];
  const fields = [
    ...counted(id),
    Uint8Array.of(MODEL_MARK),
    ...range,
    uint32(bits),
    uint32(topics),
    ...grams(ngram),
    ...grams(skips),
    ...counted(ownFlags ? `${flags}\0${ownFlags}` : flags),
  ];
  // Each field's hash seeds the next one's.
  const checksum = fields.reduce((seed, field) => murmur3(field, seed), 0);
  if (!asText) {
    output.bytes(concatUint8Arrays(...counted(VW_VERSION), ...fields, uint32(4), uint32(checksum)));
    return;
  }
  const listed = (words: readonly string[]): string => words.map((word) => `${word} `).join("");
  output.text(
    `Version ${VW_VERSION}\nId ${id}\nMin label:${formatGeneral(min)}\nMax label:${formatGeneral(max)}\nbits:${bits}\nlda:${topics}\n` +
      `${ngram.length} ngram:${listed(ngram)}\n${skips.length} skip:${listed(skips)}\noptions:${flags}${ownFlags}\nChecksum: ${checksum}\n`,
  );
}

export function readVwHeader(reader: FieldReader): VwHeader {
  reader.version = readVersion(reader);
  let checksum = 0;
  const take = (length: number): number => {
    const at = reader.skip(length, "the header");
    if (length > 0) checksum = murmur3(reader.bytes, checksum, at, at + length);
    return at;
  };
  const bytes = (length: number): Uint8Array => {
    const at = take(length);
    return reader.bytes.subarray(at, at + length);
  };
  const count = (): number => viewOf(bytes(4)).getUint32(0, true);
  const float = (): number => viewOf(bytes(4)).getFloat32(0, true);
  const texts = (): string[] => {
    const length = count();
    if (length > MAX_TEXT_BYTES)
      throw new ModelError(`the model's header is damaged: it claims ${length} bytes of text`);
    return decodeUtf8(bytes(length)).split("\0", 2);
  };
  const gramWords = (): string[] => {
    const words: string[] = [];
    for (let left = count(); left > 0; left--) {
      if (words.length === 2 ** 16) throw new ModelError("the model's header is damaged: it lists too many n-grams");
      words.push([...bytes(GRAM_BYTES)].filter(Boolean).map(spellLetter).join(""));
    }
    return words;
  };

  const [id] = texts();
  if (bytes(1)[0] !== MODEL_MARK) throw new ModelError("this is a VW cache or a damaged file, and not a model");
  const [min, max, bits, topics] = [float(), float(), count(), count()];
  const [ngram, skips, [flags, ownFlags = ""]] = [gramWords(), gramWords(), texts()];
  reader.skip(4, "the header");
  if (reader.field("the header", "uint32") !== checksum) {
    throw new ModelError("the model's header is damaged: its checksum does not match");
  }
  const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
  return { id, min, max, bits, topics, ngram, skips, flags: wordsOf(flags), ownFlags: wordsOf(ownFlags) };
}

function readVersion(reader: FieldReader): number {
  const head = decodeUtf8(reader.bytes, 0, Math.min(reader.bytes.length, 32));
  if (head.startsWith("Version "))
    throw new ModelError("this is a readable model, which cannot be loaded; use the binary one");
  const match = /^.\0\0\0(\d+)\.(\d+)\.(\d+)\0/s.exec(head);
  if (!match)
    throw new ModelError(`this is not a Leveret or VW model: it ${head ? `starts with ${quoted(head)}` : "is empty"}`);
  reader.skip(match[0].length, "the header");
  const version = versionNumber(Number(match[1]), Number(match[2]), Number(match[3]));
  if (version < OLDEST_VERSION) {
    throw new ModelError(`this model is from VW ${match.slice(1).join(".")}; save it again with VW 8.0.3 or later`);
  }
  return version;
}
