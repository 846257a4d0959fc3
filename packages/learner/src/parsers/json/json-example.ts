import { DataError, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import type { Features } from "../../examples/features.js";
import { DEFAULT_LETTER } from "../../examples/letters.js";
import { MAX_DEPTH } from "../../examples/limits.js";
import { Byte } from "../../text/byte.js";
import type { JsonFormat } from "../common/input-format.js";
import type { SimdScanner } from "../common/simd-scanner.js";
import { JsonFeatures, type OpenNamespace } from "./json-features.js";
import { JsonScanner } from "./json-scanner.js";
import { KEY_KINDS_LENGTH, KeyKinds } from "./key-kinds.js";
import { Keywords } from "./keywords.js";
import { PendingLine, PendingLines } from "./pending-line.js";

const RESERVED = new Keywords(
  ["_multi", "_slots", "_text", "_tag", "_label", "_labelIndex", "_a", "_p", "_inc", "_slot_id"],
  2,
);
const LABEL_PARTS = new Keywords(["label", "weight", "initial", "action", "cost", "probability", "pdf_value", "ca"], 0);
const LABEL_PREFIX = "_label_";

/** Reads one object of VW's JSON into pending lines: its own, and one for each of its `_multi` and `_slots`. */
export class JsonExample {
  readonly scanner = new JsonScanner();
  readonly shared = new PendingLine();
  readonly actions = new PendingLines();
  readonly slots = new PendingLines();
  /** Of all the pending lines. */
  readonly features: Features;
  hasMulti = false;
  /** Where the value of `_labelIndex` starts, or 0. */
  labelIndex = 0;
  readonly #builder: BatchBuilder;
  readonly #hashing: JsonFeatures;
  readonly #namespaces: OpenNamespace[];
  /** VW names JSON's default namespace with a space, and so hashes it unlike that of text if there is a seed. */
  readonly #defaultHash: number;
  /** The keys whose text is dropped, by the hash of their namespace. */
  readonly #ignored: Map<number, string[]> | undefined;

  constructor(builder: BatchBuilder, { chainHash, ignored }: JsonFormat, simd: SimdScanner | undefined) {
    this.#builder = builder;
    const keyKinds = new KeyKinds(simd?.integers("KEY_KINDS", KEY_KINDS_LENGTH));
    this.#hashing = new JsonFeatures(this.scanner, builder, chainHash, keyKinds);
    this.features = this.#hashing.features;
    this.#namespaces = Array.from({ length: MAX_DEPTH + 1 }, () => ({
      letter: 0,
      hash: 0,
      name: "",
      hasFeatures: false,
    }));
    this.#defaultHash = builder.hasher.text(" ", builder.rules.seed);
    this.#ignored = ignored && new Map();
    for (const word of ignored ?? []) {
      const bar = word.indexOf("|");
      const hash = builder.hasher.text(word.slice(0, bar) || " ", builder.rules.seed);
      this.#ignored?.set(hash, [...(this.#ignored.get(hash) ?? []), word.slice(bar + 1)]);
    }
  }

  clear(): void {
    this.shared.clear();
    this.features.clear();
    this.actions.count = this.slots.count = this.labelIndex = 0;
    this.hasMulti = false;
  }

  /** Reads the object at `start` into a pending line, and returns where it ends. */
  read(start: number, pending: PendingLine, depth = 0): number {
    this.#open(depth, DEFAULT_LETTER, this.#defaultHash, "");
    return this.#object(start, pending, depth);
  }

  #open(depth: number, letter: number, hash: number, name: string): void {
    if (depth > MAX_DEPTH) throw new DataError(`the JSON is nested more than ${MAX_DEPTH} deep`);
    const namespace = this.#namespaces[depth];
    namespace.letter = letter;
    namespace.hash = hash;
    namespace.hasFeatures = false;
    if (namespace.name !== name) namespace.name = name;
  }

  #closeRun(pending: PendingLine, namespace: OpenNamespace): void {
    const { features } = this;
    if (features.end === features.runBounds[features.endRun]) return;
    pending.runs[pending.runCount++] = features.endRun;
    features.closeRun(namespace.letter, namespace.hash);
    namespace.hasFeatures = true;
  }

  #close(pending: PendingLine, namespace: OpenNamespace): void {
    this.#closeRun(pending, namespace);
    if (namespace.hasFeatures) pending.addLetter(namespace.letter);
  }

  #object(start: number, pending: PendingLine, depth: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const namespace = this.#namespaces[depth];
    let at = scanner.enter(start, Byte.OpenBrace);
    while (bytes[at] !== Byte.CloseBrace)
      at = scanner.next(this.#member(scanner.key(at), pending, depth), Byte.CloseBrace);
    this.#close(pending, namespace);
    return at + 1;
  }

  #member(value: number, pending: PendingLine, depth: number): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    const letter = end > start ? text[start] : 0;
    if (letter === Byte.Underscore) return this.#reserved(value, pending, depth);
    const first = scanner.bytes[value];
    if (this.#ignored?.get(this.#namespaces[depth].hash)?.includes(scanner.decoded)) {
      if (first === Byte.Quote) return scanner.skip(value);
      this.#builder.advise(
        "not-ignored",
        () =>
          "as in VW, --ignore_features_dsjson_experimental drops only text, and a key that it names has another value",
      );
    }
    if (first !== Byte.OpenBrace && first !== Byte.OpenBracket)
      return this.#hashing.keyed(value, this.#namespaces[depth]);

    const { hasher, rules, crossed } = this.#builder;
    const hash = hasher.bytes(text, start, end, rules.seed);
    if (crossed.isNewNamespace(letter, hash)) crossed.note(letter, hash, scanner.decoded);
    this.#closeRun(pending, this.#namespaces[depth]);
    this.#open(depth + 1, letter, hash, rules.names ? scanner.decoded : "");
    return first === Byte.OpenBrace ? this.#object(value, pending, depth + 1) : this.#array(value, pending, depth + 1);
  }

  #array(start: number, pending: PendingLine, depth: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const namespace = this.#namespaces[depth];
    let at = scanner.enter(start, Byte.OpenBracket);
    for (let position = 0; bytes[at] !== Byte.CloseBracket; at = scanner.next(at, Byte.CloseBracket)) {
      if (bytes[at] === Byte.OpenBrace) {
        this.#closeRun(pending, namespace);
        this.#open(depth + 1, namespace.letter, namespace.hash, namespace.name);
        at = this.#object(at, pending, depth + 1);
      } else if (bytes[at] === Byte.Quote) {
        at = this.#hashing.text(at, namespace, false);
      } else if (scanner.isWord(at, "null")) {
        at += 4;
        this.#builder.complain(
          "null-in-array",
          () => "null takes no position in an array, so later numbers move up; write 0",
        );
      } else {
        at = this.#hashing.positioned(at, position++, namespace);
      }
    }
    this.#close(pending, namespace);
    return at + 1;
  }

  #reserved(value: number, pending: PendingLine, depth: number): number {
    const { scanner } = this;
    if (scanner.isWord(value, "null")) return value + 4;
    switch (RESERVED.find(scanner)) {
      case "_multi":
        this.hasMulti = true;
        return this.#lines(value, pending, this.actions, depth);
      case "_slots":
        // VW does not return to the current namespace after `_slots`.
        this.#close(pending, this.#namespaces[depth]);
        this.#open(depth, DEFAULT_LETTER, this.#defaultHash, "");
        return this.#lines(value, pending, this.slots, depth);
      case "_text":
        return this.#hashing.text(value, this.#namespaces[depth], true);
      case "_tag":
        pending.tag = value;
        return scanner.string(value);
      case "_a":
        pending.actions = value;
        break;
      case "_p":
        pending.probabilities = value;
        break;
      case "_inc":
        pending.included = value;
        break;
      case "_slot_id":
        pending.slotId = value;
        break;
      default:
        return this.labelOrOther(value, pending);
    }
    return scanner.skip(value);
  }

  #lines(start: number, owner: PendingLine, lines: PendingLines, depth: number): number {
    const { scanner } = this;
    if (owner !== this.shared) throw new DataError("an action or a slot has _multi or _slots of its own");
    this.#closeRun(owner, this.#namespaces[depth]);
    let at = scanner.enter(start, Byte.OpenBracket);
    while (scanner.bytes[at] !== Byte.CloseBracket)
      at = scanner.next(this.read(at, lines.add(), depth + 1), Byte.CloseBracket);
    return at + 1;
  }

  /** Takes the value of the key just read if that starts with `_label`, and otherwise passes over it. */
  labelOrOther(value: number, pending: PendingLine): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    let matched = 0;
    while (start + matched < end && matched < 7 && text[start + matched] === LABEL_PREFIX.charCodeAt(matched))
      matched++;
    if (matched < 6 || scanner.isWord(value, "null")) return scanner.skip(value);
    if (matched === 7) {
      scanner.start += 7;
      return this.#labelPart(value, pending);
    }
    if (end - start > 6) {
      if (RESERVED.find(scanner) !== "_labelIndex")
        throw new DataError(`${quoted(scanner.decoded)} is no key of a label`);
      this.labelIndex = value;
      return scanner.number(value);
    }
    if (scanner.bytes[value] !== Byte.OpenBrace) {
      pending.label = value;
      return scanner.bytes[value] === Byte.Quote
        ? scanner.string(value)
        : scanner.number(value, "a number, a string or an object as the label");
    }
    return this.#labelObject(value, pending);
  }

  #labelObject(value: number, pending: PendingLine): number {
    const { scanner } = this;
    let at = scanner.enter(value, Byte.OpenBrace);
    while (scanner.bytes[at] !== Byte.CloseBrace)
      at = scanner.next(this.#labelPart(scanner.key(at), pending), Byte.CloseBrace);
    return at + 1;
  }

  #labelPart(value: number, pending: PendingLine): number {
    const { scanner } = this;
    const part = LABEL_PARTS.find(scanner);
    if (part === undefined) {
      throw new DataError(
        `${quoted(scanner.decoded)} is no part of a label; expected Label, Weight, Initial, Action, Cost or Probability`,
      );
    }
    if (scanner.isWord(value, "null")) return value + 4;
    if (part === "ca") {
      if (pending.isContinuous) throw new DataError("there is more than one _label_ca");
      pending.isContinuous = true;
      return this.#labelObject(value, pending);
    }
    pending[part === "pdf_value" ? "probability" : part] = value;
    return part === "label" && scanner.bytes[value] === Byte.Quote ? scanner.string(value) : scanner.number(value);
  }
}
