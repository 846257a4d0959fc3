// Error-correcting tournament (`--ect k`): reduces k classes to O(log k) binary problems for each example. Each match
// on the true class's path learns to choose it. With `--error e`, a class may lose e matches and still win.
// Beygelzimer, Langford and Ravikumar, "Error-Correcting Tournaments", 2009.
import { OptionError } from "@leveret/runtime/internal";
import { lossOptions } from "../../options/learning-options.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { classOptions } from "./class-options.js";
import { ClassSet } from "./class-set.js";
import { CLASSIFIER } from "./class-task.js";
import type { Classifier, ClassQuery } from "./classifier.js";
import { type Circuit, type CircuitNode, createCircuit } from "./ect-circuit.js";

/** Each match is an object of about 100 bytes. */
const MAX_MATCHES = 2 ** 21;
/** Up to here, scoring every match in one call takes less time than scoring those on the winner's path in turn. */
const MAX_SCORED_TOGETHER = 32;

const LEFT = -1;
const RIGHT = 1;

class ErrorCorrectingTournament implements Classifier {
  readonly width: number;
  readonly classes: ClassSet;
  readonly #base: Regressor;
  readonly #query: Query;
  readonly #circuit: Circuit;
  readonly #matches: Submodels;
  readonly #errors: number;
  /** The winners of the tournaments meet in a play-off of this many rounds, whose matches are numbered last. */
  readonly #rounds: number;
  readonly #playOffStart: number;
  /** A prediction above this favours the right side. */
  readonly #boundary: number;
  /** Whether the true class won each tournament that it played to the end. */
  readonly #wins: boolean[] = [];

  constructor(stack: Stack) {
    const { settings } = stack;
    this.classes = new ClassSet(stack, classOptions.ect);
    this.classes.isSettled = true;
    const { count } = this.classes;
    this.#errors = count > 1 ? settings.get(classOptions.ectErrors) : 0;
    this.#rounds = 32 - Math.clz32(this.#errors);
    this.#playOffStart = (count - 1) * (this.#errors + 1);
    const matches = Math.max(1, this.#playOffStart + this.#errors);
    this.#base = stack.base(REGRESSOR, matches);
    if (matches > MAX_MATCHES)
      throw new OptionError(`--ect ${count} with --error ${this.#errors} makes more than ${MAX_MATCHES} matches`);
    this.width = matches * this.#base.width;
    this.#matches = stack.submodels(this.#base, matches);
    this.#circuit = createCircuit(count, this.#errors + 1);
    this.#boundary = settings.get(lossOptions.link) === "logistic" ? 0.5 : 0;
    this.#query = new Query(stack.objective);
  }

  predict(outer: ClassQuery): void {
    const query = this.#query;
    query.features = outer.features;
    query.example = outer.example;
    query.featureCount = outer.features.count;
    const scores = this.#scoreAll(outer);
    let winner = 0;
    for (let round = this.#rounds - 1; round >= 0; round--) {
      const opponent = winner | (1 << round);
      const match = this.#playOffStart + opponent - 1;
      if (opponent <= this.#errors && this.#favoursRight(outer, match, scores)) winner = opponent;
    }
    let node = this.#circuit.finals[winner] ?? this.#circuit.classes[0];
    while (node.left && node.right) node = this.#favoursRight(outer, node.match, scores) ? node.right : node.left;
    outer.prediction = node.classNumber;
    outer.featureCount = query.featureCount;
  }

  learn(outer: ClassQuery): void {
    this.predict(outer);
    if (!this.classes.has(outer.label)) return;
    this.#learnMatches(outer, this.#circuit.classes[outer.label - 1]);
    this.#learnPlayOff(outer);
  }

  /** Follows the true class through the circuit, and trains each match that it reaches to choose it. */
  #learnMatches(outer: ClassQuery, truth: CircuitNode): void {
    const wins = this.#wins;
    const matches = this.#matches;
    const query = this.#queryFor(outer, 0, Number.NaN);
    if (this.#rounds > 0) wins.length = 0;
    let match = truth.onWinning;
    let side = match?.left === truth ? LEFT : RIGHT;
    while (match) {
      matches.labels[match.match] = side;
      matches.weights[match.match] = outer.weight;
      matches.learnAndPredict(query, match.match);
      const hasWon = (query.prediction - this.#boundary) * side > 0;
      const next: CircuitNode | undefined = hasWon ? match.onWinning : match.onLosing;
      if (this.#rounds > 0 && (match.isFinal || (!hasWon && !next))) wins.push(hasWon);
      if (!match.isFinal) side = next?.left === match ? LEFT : RIGHT;
      match = next;
    }
  }

  #learnPlayOff(outer: ClassQuery): void {
    const wins = this.#wins;
    for (let round = 0; round < this.#rounds; round++) {
      for (let pair = 0; pair < wins.length >> 1; pair++) {
        const left = wins[2 * pair];
        const right = wins[2 * pair + 1];
        wins[pair] = left;
        if (left !== right) {
          outer.weight = 2 ** (this.#rounds - round - 1);
          const match = this.#playOffStart + ((2 * pair + 1) << round) - 1;
          if (this.#learnMatch(outer, match, left ? LEFT : RIGHT) > 0) wins[pair] = right;
        }
        // VW halves the field after each pair and not after each round, and its models depend on that.
        if (wins.length % 2 === 1) wins[wins.length >> 1] = wins[wins.length - 1];
        wins.length = (wins.length + 1) >> 1;
      }
    }
  }

  #scoreAll(outer: ClassQuery): Float32Array | undefined {
    const matches = this.#matches;
    if (matches.predictions.length > MAX_SCORED_TOGETHER || !matches.areIndependent) return undefined;
    matches.predict(this.#queryFor(outer, 0, Number.NaN), 0, matches.predictions.length);
    return matches.predictions;
  }

  #favoursRight(outer: ClassQuery, match: number, scores: Float32Array | undefined): boolean {
    return scores ? scores[match] > this.#boundary : this.#margin(outer, match) > 0;
  }

  /** How far a match favours its right side. */
  #margin(outer: ClassQuery, match: number): number {
    this.#base.predict(this.#queryFor(outer, match, Number.NaN));
    return this.#query.prediction - this.#boundary;
  }

  /** Returns the margin from before the update. */
  #learnMatch(outer: ClassQuery, match: number, side: number): number {
    this.#base.learn(this.#queryFor(outer, match, side));
    return this.#query.prediction - this.#boundary;
  }

  #queryFor({ offset, weight }: ClassQuery, match: number, label: number): Query {
    const query = this.#query;
    query.offset = offset + match * this.#base.width;
    query.label = label;
    query.weight = weight;
    return query;
  }
}

export const ect: Reduction<Classifier> = {
  name: "ect",
  options: [classOptions.ect],
  provides: CLASSIFIER,
  build: (stack) => new ErrorCorrectingTournament(stack),
};
