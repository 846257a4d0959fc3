import { OptionError } from "@leveret/runtime/internal";
import { lossOptions } from "../../options/learning-options.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import { type Bracket, drawBracket, type Entrant } from "./bracket.js";
import { classOptions } from "./class-options.js";
import { ClassSet } from "./class-set.js";
import { CLASSIFIER } from "./class-task.js";
import type { Classifier, ClassQuery } from "./classifier.js";

/** Each match is an object of about 100 bytes. */
const MAX_MATCHES = 2 ** 21;

const LEFT = -1;
const RIGHT = 1;

/** Beygelzimer, Langford and Ravikumar, "Error-Correcting Tournaments", 2009. */
class Tournament implements Classifier {
  readonly width: number;
  readonly classes: ClassSet;
  readonly #base: Regressor;
  readonly #query: Query;
  readonly #bracket: Bracket;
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
    this.#bracket = drawBracket(count, this.#errors + 1);
    this.#boundary = settings.get(lossOptions.link) === "logistic" ? 0.5 : 0;
    this.#query = new Query(stack.objective);
  }

  predict(asked: ClassQuery): void {
    const query = this.#query;
    query.features = asked.features;
    query.example = asked.example;
    query.featureCount = asked.features.count;
    let champion = 0;
    for (let round = this.#rounds - 1; round >= 0; round--) {
      const rival = champion | (1 << round);
      if (rival <= this.#errors && this.#lean(asked, this.#playOffStart + rival - 1) > 0) champion = rival;
    }
    let entrant = this.#bracket.finals[champion] ?? this.#bracket.classes[0];
    while (entrant.left && entrant.right) entrant = this.#lean(asked, entrant.match) > 0 ? entrant.right : entrant.left;
    asked.prediction = entrant.classNumber;
    asked.featureCount = query.featureCount;
  }

  learn(asked: ClassQuery): void {
    this.predict(asked);
    if (!this.classes.has(asked.label)) return;
    this.#learnMatches(asked, this.#bracket.classes[asked.label - 1]);
    this.#learnPlayOff(asked);
  }

  /** Follows the true class up the bracket, teaching each match that it reaches to let it through. */
  #learnMatches(asked: ClassQuery, truth: Entrant): void {
    const wins = this.#wins;
    wins.length = 0;
    let match = truth.onWinning;
    let side = match?.left === truth ? LEFT : RIGHT;
    while (match) {
      this.#teach(asked, match.match, side);
      const hasWon = this.#lean(asked, match.match) * side > 0;
      const next: Entrant | undefined = hasWon ? match.onWinning : match.onLosing;
      if (match.isFinal || (!hasWon && !next)) wins.push(hasWon);
      if (!match.isFinal) side = next?.left === match ? LEFT : RIGHT;
      match = next;
    }
  }

  #learnPlayOff(asked: ClassQuery): void {
    const wins = this.#wins;
    for (let round = 0; round < this.#rounds; round++) {
      for (let pair = 0; pair < wins.length >> 1; pair++) {
        const left = wins[2 * pair];
        const right = wins[2 * pair + 1];
        wins[pair] = left;
        if (left !== right) {
          asked.weight = 2 ** (this.#rounds - round - 1);
          const match = this.#playOffStart + ((2 * pair + 1) << round) - 1;
          if (this.#teach(asked, match, left ? LEFT : RIGHT) > 0) wins[pair] = right;
        }
        // VW halves the field after each pair and not after each round, and its models depend on that.
        if (wins.length % 2 === 1) wins[wins.length >> 1] = wins[wins.length - 1];
        wins.length = (wins.length + 1) >> 1;
      }
    }
  }

  /** How far a match favours its right side. */
  #lean(asked: ClassQuery, match: number): number {
    this.#base.predict(this.#ask(asked, match, Number.NaN));
    return this.#query.prediction - this.#boundary;
  }

  /** Returns how the match leant beforehand. */
  #teach(asked: ClassQuery, match: number, side: number): number {
    this.#base.learn(this.#ask(asked, match, side));
    return this.#query.prediction - this.#boundary;
  }

  #ask({ offset, weight }: ClassQuery, match: number, label: number): Query {
    const query = this.#query;
    query.offset = offset + match * this.#base.width;
    query.label = label;
    query.weight = weight;
    return query;
  }
}

/** A class to a class, in time that grows with the logarithm of their number. */
export const ect: Reduction<Classifier> = {
  name: "ect",
  options: [classOptions.ect],
  provides: CLASSIFIER,
  build: (stack) => new Tournament(stack),
};
