import { OptionError } from "@leveret/runtime/internal";
import type { Example } from "../examples/example.js";
import { Inspector } from "../insight/inspector.js";
import { type ReadableName, readableName } from "../insight/name-dictionary.js";
import type { LinearModel } from "../weights/linear-model.js";
import { indexOf } from "../weights/weights.js";
import type { Engine } from "./engine.js";

/** One feature's part in a score. */
export interface Contribution extends ReadableName {
  readonly index: number;
  readonly value: number;
  readonly weight: number;
  /** The value times the weight. */
  readonly contribution: number;
}

/** One linear score, as the sum of its features' contributions. */
export interface Explanation {
  /** Which of the learner's linear models gave it, counted from 0. */
  readonly submodel: number;
  /** The sum of the contributions: the raw score, before any bounds or link. */
  readonly score: number;
  /** The largest first. */
  readonly contributions: readonly Contribution[];
}

class Explainer extends Inspector {
  readonly explanations: Explanation[] = [];

  override inspect(model: LinearModel, submodel: number): void {
    const { hashes, values, parts, start, end } = model.expansion;
    const { positions } = model.locate(submodel, false);
    const contributions: Contribution[] = [];
    for (let at = start; at < end; at++) {
      const [value, weight] = [values[at], model.trueWeight(model.weights.data[positions[at]])];
      const index = indexOf(model.weights, hashes[at], submodel);
      contributions.push({ ...readableName(parts?.[at] ?? []), index, value, weight, contribution: value * weight });
    }
    contributions.sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution));
    const score = contributions.reduce((sum, { contribution }) => sum + contribution, 0);
    this.explanations.push({ submodel, score, contributions });
  }
}

/** Predicts for an example that has its names, and explains each linear score that goes into the prediction. */
export function explain({ stack, task }: Engine, examples: readonly Example[]): Explanation[] {
  if (stack.model.rowAt) throw new OptionError("this learner has no linear score to explain; see its weights instead");
  const previous = stack.inspector;
  const explainer = new Explainer(undefined, false);
  stack.inspector = explainer;
  try {
    task.run(examples, false);
  } finally {
    stack.inspector = previous;
  }
  return explainer.explanations;
}
