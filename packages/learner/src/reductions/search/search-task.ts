import type { FeatureVector, GivenFeatures } from "../../examples/values.js";

/** What a task may tell `Search.predict` about one step. */
export interface StepOptions {
  /** The actions to choose among; by default all. */
  allowed?: readonly number[];
  /**
   * Earlier actions that become features of this step, the most telling first, with 0 for none. By default they are
   * the last `searchHistoryLength` actions.
   */
  history?: readonly number[];
  /**
   * A whole number that promises that, within one example, steps with the same key and history have the same features
   * and allowed actions. Roll-outs then reuse their predictions.
   */
  key?: number;
  /**
   * Under `search: 0`: a whole number for each action, by which `history` knows it, and with which the history's features
   * are crossed. By default it is the action's index plus 1.
   */
  ids?: readonly number[];
}

/**
 * What a task makes its decisions through. Actions are numbered from 1. Under `search: 0`, a step's features are a list
 * with those of each action, and an action is an index into that list.
 */
export interface Search<Features = GivenFeatures | FeatureVector> {
  /**
   * Takes one step, and returns its action. `oracle` is the best action from here, or several that are as good; leave
   * it out where it is not known.
   * Throws a `DataError` if a feature cannot be used, or an action is out of range.
   */
  predict(features: Features, oracle?: number | readonly number[], options?: StepOptions): number;
  /** Adds to the loss of this run. Throws a `DataError` if it is not a finite number. */
  loss(amount: number): void;
}

/**
 * A structured prediction, as a program that takes steps: Chang, He, Daumé, Langford and Ross, "A Credit Assignment
 * Compiler for Joint Prediction", 2016. It is run many times for each example, so it must do the same whenever it is
 * given the same actions. `truth` is undefined when there is nothing to learn from.
 */
export type SearchTask<Input, Truth, Output, Features = GivenFeatures | FeatureVector> = (
  search: Search<Features>,
  input: Input,
  truth: Truth | undefined,
) => Output;
