import type { FeatureArrays } from "../examples/features.js";

/**
 * Runs many neighbouring examples of a batch in one call, with the results that they would have had one by one. Ask
 * about each, run, and then take each answer.
 */
export interface Block<Question> {
  /** Starts a block at this run of a batch's features. */
  open(features: FeatureArrays, firstRun: number): void;
  /** Adds the example whose runs end at `endRun`. False if there is no room for it. */
  ask(question: Question, endRun: number, learning: boolean): boolean;
  /** Returns how many of the examples it did, from the first on. The rest are untouched. */
  run(): number;
  /** Fills in the question as it was asked at this place in the block, and its answer. */
  answer(place: number, question: Question): void;
}

/** The same block, for a layer that does something more to each answer. */
export function withFinish<Question>(
  block: Block<Question> | undefined,
  finish: (question: Question) => void,
): Block<Question> | undefined {
  return (
    block && {
      open: (features, firstRun) => block.open(features, firstRun),
      ask: (question, endRun, learning) => block.ask(question, endRun, learning),
      run: () => block.run(),
      answer(place: number, question: Question): void {
        block.answer(place, question);
        finish(question);
      },
    }
  );
}
