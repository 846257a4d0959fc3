import { DataError, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import type { Features } from "../../examples/features.js";
import { DEFAULT_LETTER } from "../../examples/letters.js";
import { MAX_DEPTH } from "../../examples/limits.js";
import { Byte } from "../../text/byte.js";
import { Draft, Drafts } from "./draft.js";
import { JsonFeatures, type Scope } from "./json-features.js";
import { JsonScanner } from "./json-scanner.js";
import { Keywords } from "./keywords.js";

const RESERVED = new Keywords(
  ["_multi", "_slots", "_text", "_tag", "_label", "_labelIndex", "_a", "_p", "_inc", "_slot_id"],
  2,
);
const LABEL_PARTS = new Keywords(["label", "weight", "initial", "action", "cost", "probability"], 0);
const LABEL_PREFIX = "_label_";

/** Reads one object of VW's JSON into drafts: its own, and one for each of its `_multi` and `_slots`. */
export class JsonExample {
  readonly scanner = new JsonScanner();
  readonly shared = new Draft();
  readonly actions = new Drafts();
  readonly slots = new Drafts();
  /** Of all the drafts. */
  readonly features: Features;
  hasMulti = false;
  /** Where the value of `_labelIndex` starts, or 0. */
  labelIndex = 0;
  readonly #builder: BatchBuilder;
  readonly #hashing: JsonFeatures;
  readonly #scopes: Scope[];
  /** VW names JSON's default namespace with a space, and so hashes it unlike that of text if there is a seed. */
  readonly #defaultHash: number;

  constructor(builder: BatchBuilder, chainHash: boolean) {
    this.#builder = builder;
    this.#hashing = new JsonFeatures(this.scanner, builder, chainHash);
    this.features = this.#hashing.features;
    this.#scopes = Array.from({ length: MAX_DEPTH + 1 }, () => ({ letter: 0, hash: 0, name: "", hasFeatures: false }));
    this.#defaultHash = builder.hasher.text(" ", builder.rules.seed);
  }

  clear(): void {
    this.shared.clear();
    this.features.clear();
    this.actions.count = this.slots.count = this.labelIndex = 0;
    this.hasMulti = false;
  }

  /** Reads the object at `start` into a draft, and returns where it ends. */
  read(start: number, draft: Draft, depth = 0): number {
    this.#open(depth, DEFAULT_LETTER, this.#defaultHash, "");
    return this.#object(start, draft, depth);
  }

  #open(depth: number, letter: number, hash: number, name: string): void {
    if (depth > MAX_DEPTH) throw new DataError(`the JSON is nested more than ${MAX_DEPTH} deep`);
    const scope = this.#scopes[depth];
    scope.letter = letter;
    scope.hash = hash;
    scope.hasFeatures = false;
    if (scope.name !== name) scope.name = name;
  }

  #closeRun(draft: Draft, scope: Scope): void {
    const { features } = this;
    if (features.end === features.runBounds[features.endRun]) return;
    draft.runs[draft.runCount++] = features.endRun;
    features.closeRun(scope.letter, scope.hash);
    scope.hasFeatures = true;
  }

  #close(draft: Draft, scope: Scope): void {
    this.#closeRun(draft, scope);
    if (scope.hasFeatures) draft.addLetter(scope.letter);
  }

  #object(start: number, draft: Draft, depth: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const scope = this.#scopes[depth];
    let at = scanner.enter(start, Byte.OpenBrace);
    while (bytes[at] !== Byte.CloseBrace)
      at = scanner.next(this.#member(scanner.key(at), draft, depth), Byte.CloseBrace);
    this.#close(draft, scope);
    return at + 1;
  }

  #member(value: number, draft: Draft, depth: number): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    const letter = end > start ? text[start] : 0;
    if (letter === Byte.Underscore) return this.#reserved(value, draft, depth);
    const first = scanner.bytes[value];
    if (first !== Byte.OpenBrace && first !== Byte.OpenBracket) return this.#hashing.keyed(value, this.#scopes[depth]);

    const { hasher, rules, crossed } = this.#builder;
    const hash = hasher.bytes(text, start, end, rules.seed);
    if (crossed.isNews(letter, hash)) crossed.note(letter, hash, scanner.decoded);
    this.#closeRun(draft, this.#scopes[depth]);
    this.#open(depth + 1, letter, hash, rules.names ? scanner.decoded : "");
    return first === Byte.OpenBrace ? this.#object(value, draft, depth + 1) : this.#array(value, draft, depth + 1);
  }

  #array(start: number, draft: Draft, depth: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    const scope = this.#scopes[depth];
    let at = scanner.enter(start, Byte.OpenBracket);
    for (let position = 0; bytes[at] !== Byte.CloseBracket; at = scanner.next(at, Byte.CloseBracket)) {
      if (bytes[at] === Byte.OpenBrace) {
        this.#closeRun(draft, scope);
        this.#open(depth + 1, scope.letter, scope.hash, scope.name);
        at = this.#object(at, draft, depth + 1);
      } else if (bytes[at] === Byte.Quote) {
        at = this.#hashing.text(at, scope, false);
      } else if (scanner.isWord(at, "null")) {
        at += 4;
        this.#builder.complain(
          "null-in-array",
          () => "null takes no position in an array, so later numbers move up; write 0",
        );
      } else {
        at = this.#hashing.positioned(at, position++, scope);
      }
    }
    this.#close(draft, scope);
    return at + 1;
  }

  #reserved(value: number, draft: Draft, depth: number): number {
    const { scanner } = this;
    if (scanner.isWord(value, "null")) return value + 4;
    switch (RESERVED.find(scanner)) {
      case "_multi":
        this.hasMulti = true;
        return this.#lines(value, draft, this.actions, depth);
      case "_slots":
        // VW leaves the namespace at hand for good.
        this.#close(draft, this.#scopes[depth]);
        this.#open(depth, DEFAULT_LETTER, this.#defaultHash, "");
        return this.#lines(value, draft, this.slots, depth);
      case "_text":
        return this.#hashing.text(value, this.#scopes[depth], true);
      case "_tag":
        draft.tag = value;
        return scanner.string(value);
      case "_a":
        draft.actions = value;
        break;
      case "_p":
        draft.probabilities = value;
        break;
      case "_inc":
        draft.included = value;
        break;
      case "_slot_id":
        draft.slotId = value;
        break;
      default:
        return this.labelOrOther(value, draft);
    }
    return scanner.skip(value);
  }

  #lines(start: number, owner: Draft, drafts: Drafts, depth: number): number {
    const { scanner } = this;
    if (owner !== this.shared) throw new DataError("an action or a slot has _multi or _slots of its own");
    this.#closeRun(owner, this.#scopes[depth]);
    let at = scanner.enter(start, Byte.OpenBracket);
    while (scanner.bytes[at] !== Byte.CloseBracket)
      at = scanner.next(this.read(at, drafts.add(), depth + 1), Byte.CloseBracket);
    return at + 1;
  }

  /** Takes the value of the key just read if that starts with `_label`, and otherwise passes over it. */
  labelOrOther(value: number, draft: Draft): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    let matched = 0;
    while (start + matched < end && matched < 7 && text[start + matched] === LABEL_PREFIX.charCodeAt(matched))
      matched++;
    if (matched < 6 || scanner.isWord(value, "null")) return scanner.skip(value);
    if (matched === 7) {
      scanner.start += 7;
      return this.#labelPart(value, draft);
    }
    if (end - start > 6) {
      if (RESERVED.find(scanner) !== "_labelIndex")
        throw new DataError(`${quoted(scanner.decoded)} is no key of a label`);
      this.labelIndex = value;
      return scanner.number(value);
    }
    if (scanner.bytes[value] !== Byte.OpenBrace) {
      draft.label = value;
      return scanner.bytes[value] === Byte.Quote
        ? scanner.string(value)
        : scanner.number(value, "a number, a string or an object as the label");
    }
    let at = scanner.enter(value, Byte.OpenBrace);
    while (scanner.bytes[at] !== Byte.CloseBrace)
      at = scanner.next(this.#labelPart(scanner.key(at), draft), Byte.CloseBrace);
    return at + 1;
  }

  #labelPart(value: number, draft: Draft): number {
    const { scanner } = this;
    const part = LABEL_PARTS.find(scanner);
    if (part === undefined) {
      throw new DataError(
        `${quoted(scanner.decoded)} is no part of a label; expected Label, Weight, Initial, Action, Cost or Probability`,
      );
    }
    if (scanner.isWord(value, "null")) return value + 4;
    draft[part] = value;
    return scanner.number(value);
  }
}
