import { CONSTANT_HASH, type NameHasher, nameHashers } from "@leveret/hashing/internal";
import type { Complain } from "@leveret/runtime/internal";
import { DataError, grown, writeUtf8 } from "@leveret/runtime/internal";
import { AFFIX_LETTER, AffixSpellingFeatures, DICTIONARY_LETTER, SPELLING_LETTER } from "./affix-spelling.js";
import { type Batch, BLANK, LABEL_END, LINE, MARKS, ROW_WIDTH, RUNS_END, TAG_END } from "./batch.js";
import { CrossedLetters } from "./crossed-letters.js";
import type { FeatureRules } from "./feature-rules.js";
import { FeatureSorter } from "./feature-sorter.js";
import { type FeatureName, Features, UNNAMED } from "./features.js";
import { CONSTANT_LETTER, letterSet, redefinedLetters } from "./letters.js";
import { Ngrams } from "./ngrams.js";
import type { Problem } from "./problem.js";

const CONSTANT_NAME: FeatureName = { namespace: "", name: "Constant" };

/**
 * Where every input format puts its examples. For each one, a parser adds to `features` and calls `closeNamespace`,
 * writes the label and then the tag, and calls `closeExample`, which applies the feature rules.
 */
export class BatchBuilder implements Batch {
  size = 0;
  /** The parser increments this as it finishes each line. */
  lines = 0;
  rows: Int32Array = new Int32Array(2 * ROW_WIDTH);
  importances: Float32Array = new Float32Array(2);
  numbers: Float32Array = new Float32Array(2);
  text: Uint8Array = new Uint8Array(64);
  problems: Problem[] = [];
  readonly features = new Features();
  readonly rules: FeatureRules;
  readonly hasher: NameHasher;
  readonly defaultNamespace: number;
  readonly crossed: CrossedLetters;
  /** Set under `--affix`, `--spelling` or `--dictionary`. A parser then gives it each feature's name. */
  readonly affixSpelling: AffixSpellingFeatures | undefined;
  /** What `--redefine` makes of each letter. */
  readonly #letters: Uint8Array;
  readonly #sorter: FeatureSorter | undefined;
  readonly #openRun = new Features();
  readonly #ignored: Uint8Array;
  readonly #ngrams: Ngrams | undefined;
  #textEnd = 0;
  #labelEnd = 0;
  #number = Number.NaN;

  constructor(rules: FeatureRules) {
    this.rules = rules;
    this.hasher = nameHashers[rules.hash];
    this.defaultNamespace = nameHashers.all.text("", rules.seed);
    this.#ignored = rules.keep.length > 0 ? letterSet(rules.keep).map((kept) => 1 - kept) : letterSet(rules.ignore);
    this.#letters = redefinedLetters(rules.redefine);
    this.affixSpelling =
      rules.affix || rules.spelling.length > 0 || rules.dictionaries
        ? new AffixSpellingFeatures(rules, this.#letters)
        : undefined;
    this.#sorter = rules.sorting && new FeatureSorter(rules.sorting);
    this.#ngrams = rules.ngram.length > 0 ? new Ngrams(rules.ngram, rules.skips) : undefined;
    this.crossed = new CrossedLetters(rules.crossed, (kind, message) => this.advise(kind, () => message));
    if (rules.names) [this.features.names, this.#openRun.names] = [[], []];
  }

  /** For each letter, the one that its features go under; or -1 if they are ignored. */
  get placedLetters(): Int32Array {
    return Int32Array.from(this.#letters, (letter) => (this.#ignored[letter] === 1 ? -1 : letter));
  }

  get endsBlank(): boolean {
    return this.rows[this.size * ROW_WIDTH + MARKS] === BLANK;
  }

  clear(): void {
    this.size = this.lines = this.#textEnd = this.#labelEnd = 0;
    this.features.clear();
    this.affixSpelling?.clear();
    if (this.problems.length > 0) this.problems = [];
  }

  /** Ends a namespace, made of the features added since the last one. */
  closeNamespace(letter: number, hash: number): void {
    if (this.affixSpelling) this.#addAffixSpelling(this.affixSpelling);
    this.#closeRun(this.#letters[letter], hash);
  }

  /** Puts them ahead of the open run, where VW has them. */
  #addAffixSpelling(pending: AffixSpellingFeatures): void {
    const { features } = this;
    this.#openRun.clear();
    this.#openRun.addRange(features, features.runBounds[features.endRun], features.end);
    features.truncate(features.endRun);
    features.addRange(pending.affixes, 0, pending.affixes.end);
    this.#closeRun(AFFIX_LETTER, UNNAMED);
    features.addRange(pending.spellings, 0, pending.spellings.end);
    this.#closeRun(SPELLING_LETTER, UNNAMED);
    features.addRange(pending.entries, 0, pending.entries.end);
    this.#closeRun(DICTIONARY_LETTER, UNNAMED);
    features.addRange(this.#openRun, 0, this.#openRun.end);
    pending.clear();
  }

  #closeRun(letter: number, hash: number): void {
    if (this.#ignored[letter] === 1) this.features.truncate(this.features.endRun);
    else this.features.closeRun(letter, hash);
  }

  /** Adds to the example's label or, after `closeLabel`, to its tag. */
  writeBytes(bytes: Uint8Array, start: number, end: number): void {
    let at = this.#textEnd;
    if (at + end - start > this.text.length) this.text = grown(this.text, at + end - start);
    const { text } = this;
    for (let from = start; from < end; from++) text[at++] = bytes[from];
    this.#textEnd = at;
  }

  writeText(text: string): void {
    const room = this.#textEnd + 3 * text.length;
    if (room > this.text.length) this.text = grown(this.text, room);
    this.#textEnd = writeUtf8(text, this.text, this.#textEnd);
  }

  /** `number` is the label's value, if the caller knows it to be one finite number. */
  closeLabel(number = Number.NaN): void {
    this.#number = number;
    this.#labelEnd = this.#textEnd;
  }

  closeExample(marks = 0, importance = 1): void {
    const { features } = this;
    if (marks !== BLANK) {
      this.#ngrams?.extend(features, this.rows[this.size * ROW_WIDTH + RUNS_END]);
      if (this.rules.constant) {
        features.add(CONSTANT_HASH, 1, CONSTANT_NAME);
        features.closeRun(CONSTANT_LETTER);
      }
      this.#sorter?.apply(features, this.rows[this.size * ROW_WIDTH + RUNS_END]);
    }
    if (this.size + 2 > this.importances.length) {
      this.importances = grown(this.importances, this.size + 2);
      this.numbers = grown(this.numbers, this.importances.length);
      this.rows = grown(this.rows, this.importances.length * ROW_WIDTH);
    }
    this.importances[this.size] = importance;
    this.numbers[this.size] = this.#number;
    this.#number = Number.NaN;
    const row = ++this.size * ROW_WIDTH;
    const { rows } = this;
    rows[row + RUNS_END] = features.endRun;
    rows[row + LABEL_END] = this.#labelEnd;
    rows[row + TAG_END] = this.#labelEnd = this.#textEnd;
    rows[row + LINE] = this.lines;
    rows[row + MARKS] = marks;
  }

  /** Forgets every example from the `size`th on, and any that is under way. */
  truncate(size: number): void {
    this.size = size;
    this.#number = Number.NaN;
    this.affixSpelling?.clear();
    this.features.truncate(this.rows[size * ROW_WIDTH + RUNS_END]);
    this.#textEnd = this.#labelEnd = this.rows[size * ROW_WIDTH + TAG_END];
  }

  readonly complain: Complain = (kind, message) => this.#report(kind, message, undefined);

  /** Counts something that is no fault of the input, and so never stops a run. */
  remark(kind: string, message: () => string): void {
    this.#report(kind, message, "remark");
  }

  advise(kind: string, message: () => string): void {
    this.#report(kind, message, "advice");
  }

  #report(kind: string, message: () => string, severity: Problem["severity"]): void {
    const earlier = this.problems.find((problem) => problem.kind === kind);
    if (earlier) earlier.count++;
    else this.problems.push({ kind, message: message(), line: this.lines, severity, count: 1 });
  }

  /** Ends the batch at a line that cannot be used, so that the error is raised in input order, on the learning thread. */
  fail(error: unknown): void {
    if (!(error instanceof DataError)) throw error;
    this.truncate(this.size);
    this.problems.push({ kind: "fatal", message: error.message, line: this.lines, severity: "fatal", count: 1 });
  }
}
