import { decodeUtf8, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { DEFAULT_LETTER } from "../../examples/letters.js";
import { Byte } from "../../text/byte.js";
import { endsNumber, NumberScanner } from "../../text/number-scanner.js";
import { NameCache } from "../common/name-cache.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MISSING_VALUE = /^(undefined|null|none|n\/?a|true|false|\[object)$/i;

function endOfName(bytes: Uint8Array, start: number): number {
  let at = start;
  while (!endsNumber(bytes[at]) && bytes[at] !== Byte.Colon && bytes[at] !== Byte.Bar) at++;
  return at;
}

function endOfWord(bytes: Uint8Array, start: number): number {
  let at = start;
  while (!endsNumber(bytes[at])) at++;
  return at;
}

const excerpt = (bytes: Uint8Array, start: number, end: number): string =>
  quoted(decodeUtf8(bytes, start, Math.min(end, start + 100)));

/**
 * The parts of a line of VW text, `label tag|namespace:scale name:value ...`, each read as VW reads it, with a
 * warning where that is unlikely to be what was meant. Each method returns where it stopped.
 */
export class TextGrammar {
  /** The hash and scale of the namespace being read. */
  namespace = 0;
  scale = 1.5;
  readonly #builder: BatchBuilder;
  readonly #scanner = new NumberScanner();
  readonly #names = new NameCache();
  #letter = DEFAULT_LETTER;
  #namespaceName = "";
  #featuresStart = 0;
  #anonymous = 0;

  constructor(builder: BatchBuilder) {
    this.#builder = builder;
  }

  labelAndTag(bytes: Uint8Array, lineStart: number): number {
    let start = lineStart;
    let stop = lineStart;
    for (let byte = bytes[stop]; byte !== Byte.Bar && byte !== Byte.Newline; byte = bytes[++stop]) {
      if (byte === Byte.Tab && start === lineStart) start = stop + 1;
    }
    const end = bytes[stop] === Byte.Newline && bytes[stop - 1] === Byte.Return ? stop - 1 : stop;
    let tagEnd = end;
    while (tagEnd > start && bytes[tagEnd - 1] === Byte.Space) tagEnd--;
    let tag = tagEnd;
    while (tag > start && bytes[tag - 1] !== Byte.Space) tag--;

    // The last word is the tag if it touches the bar or starts with an apostrophe.
    const isMarked = tag < tagEnd && bytes[tag] === Byte.Apostrophe;
    if (!isMarked && tagEnd < end) tag = tagEnd;
    this.#builder.writeBytes(bytes, start, tag);
    this.#builder.closeLabel();
    this.#builder.writeBytes(bytes, isMarked ? tag + 1 : tag, tagEnd);
    const isTagAlone = !isMarked && tag === start && tag < tagEnd;
    if (isTagAlone || start > lineStart || bytes[stop] !== Byte.Bar) this.#checkLabel(bytes, lineStart, end);
    return stop;
  }

  #checkLabel(bytes: Uint8Array, start: number, end: number): void {
    const { complain } = this.#builder;
    const head = decodeUtf8(bytes, start, Math.min(end, start + 100));
    if (bytes[end] !== Byte.Bar && head.trim() === "") {
      complain("no-bar", () => "the line holds only spaces, so it is an example without features and not a blank line");
    } else if (bytes[end] !== Byte.Bar) {
      complain("no-bar", () => `${quoted(head)} has no |, so it is an example without features`);
    } else if (/^\s*\S[^\t]*\t/.test(head)) {
      complain("tab", () => `the label before the tab in ${quoted(head)} is dropped; separate it with a space`);
    } else if (head === "shared" || head.split(":").every((part) => NUMBER.test(part))) {
      complain("tag-for-label", () => `${quoted(head)} is read as a tag, not a label: a space is missing before the |`);
    }
  }

  openNamespace(bytes: Uint8Array, start: number): number {
    const builder = this.#builder;
    let at = endOfName(bytes, start);
    const isDefault = at === start;
    this.#letter = isDefault ? DEFAULT_LETTER : bytes[start];
    this.namespace = isDefault ? builder.defaultNamespace : builder.hasher.bytes(bytes, start, at, builder.rules.seed);
    if (builder.rules.names) this.#namespaceName = decodeUtf8(bytes, start, at);
    if (builder.crossed.isNewNamespace(this.#letter, this.namespace)) {
      builder.crossed.note(this.#letter, this.namespace, decodeUtf8(bytes, start, at));
    }
    this.scale = 1;
    this.#anonymous = 0;
    if (!isDefault && bytes[at] === Byte.Colon) at = this.#namespaceScale(bytes, start, at + 1);
    this.#featuresStart = at;
    return at;
  }

  #namespaceScale(bytes: Uint8Array, name: number, start: number): number {
    const end = this.#number(bytes, start);
    const isUsable = Number.isFinite(this.#scanner.value);
    this.scale = isUsable ? this.#scanner.value : 1;
    if (!isUsable || end === start || bytes[end] === Byte.Newline || bytes[end] === Byte.Return) {
      const word = excerpt(bytes, name - 1, endOfWord(bytes, end));
      this.#builder.complain(
        "scale",
        () => `${word} is read as a namespace and its scale; is a space missing after the |?`,
      );
    }
    return end;
  }

  closeNamespace(bytes: Uint8Array, end: number): void {
    this.#checkForBareNumbers(bytes, this.#featuresStart, end);
    this.#builder.closeNamespace(this.#letter, this.namespace);
  }

  /** A namespace of nothing but numbers, some not whole, is a vector written without colons. */
  #checkForBareNumbers(bytes: Uint8Array, start: number, end: number): void {
    let hasFraction = false;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === Byte.Point || byte === Byte.Minus) hasFraction = true;
      else if (byte > Byte.Nine && byte !== Byte.LowerE) return;
    }
    if (!hasFraction) return;
    const words = decodeUtf8(bytes, start, end).trim();
    if (!words.split(/\s+/).every((word) => NUMBER.test(word))) return;
    this.#builder.complain(
      "bare-numbers",
      () => `${quoted(words)} are read as names of features; write values as :0.5 or x:0.5`,
    );
  }

  feature(bytes: Uint8Array, start: number): number {
    const nameEnd = endOfName(bytes, start);
    if (bytes[nameEnd] !== Byte.Colon) {
      if (nameEnd > start) this.#add(bytes, start, nameEnd, this.scale);
      return nameEnd;
    }
    const end = this.#number(bytes, nameEnd + 1);
    if (end === nameEnd + 1) return this.#chainedFeature(bytes, start, nameEnd);

    const value = Math.fround(this.scale * this.#scanner.value);
    if (!Number.isFinite(value)) {
      const feature = excerpt(bytes, start, endOfWord(bytes, end));
      this.#builder.complain(
        "not-finite",
        () => `the value of ${feature} is not a finite 32-bit number, so the feature is dropped`,
      );
    } else if (bytes[nameEnd + 1] === Byte.Space || bytes[end - 1] === Byte.Minus) {
      this.#builder.complain("no-value", () => `${excerpt(bytes, start, end)} has no value straight after its colon`);
    }
    this.#add(bytes, start, nameEnd, Number.isFinite(value) ? value : 0);
    return end;
  }

  #number(bytes: Uint8Array, start: number): number {
    let limit = start;
    while (bytes[limit] === Byte.Space) limit++;
    return this.#scanner.scan(bytes, start, endOfWord(bytes, limit));
  }

  #add(bytes: Uint8Array, start: number, end: number, value: number): void {
    const { hasher, features } = this.#builder;
    const hash = end > start ? hasher.bytes(bytes, start, end, this.namespace) : this.namespace + this.#anonymous++;
    if (value === 0) return;
    features.add(hash, value, features.names && this.#names.get(hash, this.#namespaceName, bytes, start, end));
    this.#builder.affixSpelling?.add(bytes, start, end, value, this.#letter, this.namespace);
  }

  /** `name:text` is one feature of value 1, whatever the namespace's scale. */
  #chainedFeature(bytes: Uint8Array, start: number, colon: number): number {
    const { hasher, features, complain } = this.#builder;
    let text = colon + 1;
    while (bytes[text] === Byte.Space || bytes[text] === Byte.Tab) text++;
    const end = endOfWord(bytes, text);
    if (text > colon + 1 || text === end || (end - text <= 9 && MISSING_VALUE.test(decodeUtf8(bytes, text, end)))) {
      complain(
        "no-value",
        () => `${excerpt(bytes, start, end)} has no number after its colon, so it is read as a category`,
      );
    }
    if (text === end) {
      this.#add(bytes, start, colon, 1);
      return end;
    }
    this.#builder.affixSpelling?.add(bytes, start, colon, 1, this.#letter, this.namespace);
    const hash = hasher.bytes(bytes, text, end, hasher.bytes(bytes, start, colon, this.namespace));
    features.add(
      hash,
      1,
      features.names && {
        namespace: this.#namespaceName,
        name: decodeUtf8(bytes, start, colon),
        value: decodeUtf8(bytes, text, end),
      },
    );
    return end;
  }

  /** VW drops the rest of a line at the first token that it cannot read. */
  skipRest(bytes: Uint8Array, at: number): number {
    const newline = bytes.indexOf(Byte.Newline, at);
    if (bytes[at] === Byte.Return && newline === at + 1) return newline;
    let start = at;
    while (bytes[start - 1] > Byte.Space) start--;
    const word = excerpt(bytes, start, endOfWord(bytes, at));
    const isComma = bytes[at] === Byte.Comma && bytes[at + 1] >= Byte.Zero && bytes[at + 1] <= Byte.Nine;
    const cause = isComma
      ? "has a decimal comma"
      : bytes[at] === Byte.Return
        ? "is followed by a stray CR"
        : "is malformed";
    this.#builder.complain(
      isComma ? "decimal-comma" : "malformed",
      () => `${word} ${cause}; the rest of the line is dropped`,
    );
    return newline;
  }
}
