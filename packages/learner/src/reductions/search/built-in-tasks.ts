// The tasks of `--search_task`: sequence, sequencespan and argmax.
import type { Settings } from "../../options/settings.js";
import { searchOptions } from "./search-options.js";
import type { Search, StepOptions } from "./search-task.js";

/** A `SearchTask` over lines that each have a class. */
export type LineTask = <Line>(
  search: Search<Line>,
  lines: readonly Line[],
  classes: readonly number[] | undefined,
) => number[] | number;

/** Gives each line a class, at a loss of 1 for each mistake. */
function sequence(): LineTask {
  const step: StepOptions = { key: 0 };
  return (search, lines, classes) => {
    const actions: number[] = new Array(lines.length);
    for (let at = 0; at < lines.length; at++) {
      step.key = at;
      actions[at] = search.predict(lines[at], classes?.[at], step);
      if (classes) search.loss(actions[at] === classes[at] ? 0 : 1);
    }
    return actions;
  };
}

/** How spans are spelt as actions. In the data they are always BIO: 1 is outside, 2x begins span x, 2x + 1 goes on. */
interface SpanCode {
  /** The actions that may follow this one. */
  after(action: number): readonly number[];
  /** The best action at a line whose class is `own`, before a line whose class is `next`. */
  oracle(own: number, next: number | undefined, allowed: readonly number[]): number;
  toClass(action: number): number;
}

const OUTSIDE = 1;

function bio(spans: number): SpanCode {
  const free = [OUTSIDE, ...Array.from({ length: spans }, (_, span) => 2 * span + 2)];
  const within: number[][] = [free];
  return {
    after: (action) => (within[action >> 1] ??= [...free, action | 1]),
    oracle: (own, _next, allowed) => (own % 2 === 0 || own === allowed[allowed.length - 1] ? own : OUTSIDE),
    toClass: (action) => action,
  };
}

/** Ratinov and Roth, 2009. Span x has the actions 4x - 2 (its only line), 4x - 1 (first), 4x (inside), 4x + 1 (last). */
function bilou(spans: number): SpanCode {
  const free = [OUTSIDE, ...Array.from({ length: spans }, (_, span) => [4 * span + 2, 4 * span + 3]).flat()];
  const isOpen = (action: number): boolean => action % 4 === 3 || action % 4 === 0;
  const open: number[][] = [];
  return {
    after(action: number): readonly number[] {
      if (!isOpen(action)) return free;
      open[action] ??= [action + 1, action % 4 === 3 ? action + 2 : action];
      return open[action];
    },
    oracle(own: number, next: number | undefined, allowed: readonly number[]): number {
      const goesOn = next === (own | 1);
      const begins = own % 2 === 0;
      const action = own === OUTSIDE ? own : 2 * own - (begins === goesOn ? 1 : 2);
      if (allowed === free) return begins ? action : OUTSIDE;
      return action === allowed[0] ? action : allowed[1];
    },
    toClass: (action) => (action >> 1) + 1,
  };
}

/** Like `sequence`, but only in ways that make whole spans. */
function spans(code: SpanCode): LineTask {
  const step: StepOptions = { key: 0, allowed: [] };
  return (search, lines, classes) => {
    const predicted: number[] = new Array(lines.length);
    let action = OUTSIDE;
    for (let at = 0; at < lines.length; at++) {
      const allowed = code.after(action);
      const oracle = classes && code.oracle(classes[at], at + 1 < lines.length ? classes[at + 1] : undefined, allowed);
      step.key = at;
      step.allowed = allowed;
      action = search.predict(lines[at], oracle, step);
      if (classes) search.loss(action === oracle ? 0 : 1);
      predicted[at] = code.toClass(action);
    }
    return predicted;
  };
}

/** Predicts the highest class of any line: with two classes, whether any line is of the second. */
function argmax(settings: Settings): LineTask {
  const missed = settings.get(searchOptions.argmaxCost) / settings.get(searchOptions.argmaxNegativeWeight);
  const isUnstructured = settings.get(searchOptions.argmaxUnstructured);
  const looksBack = !isUnstructured && settings.get(searchOptions.searchHistoryLength) > 0;
  const previous = [0];
  const step: StepOptions = { key: 0, history: looksBack ? previous : [] };
  return (search, lines, classes) => {
    const truth = classes?.reduce((a, b) => Math.max(a, b), 1);
    let highest = 1;
    previous[0] = 0;
    for (let at = 0; at < lines.length; at++) {
      step.key = previous[0] * lines.length + at;
      previous[0] = search.predict(lines[at], isUnstructured ? truth : classes?.[at], step);
      highest = Math.max(highest, previous[0]);
    }
    if (truth !== undefined) search.loss(truth > highest ? missed : highest > truth ? 1 : 0);
    return highest;
  };
}

/** The task that `--search_task` names, unless it is written in code. */
export function builtInTask(settings: Settings): LineTask | undefined {
  const name = settings.get(searchOptions.searchTask);
  if (name === "sequence") return sequence();
  if (name === "argmax") return argmax(settings);
  if (name !== "sequencespan") return undefined;
  const count = ((settings.get(searchOptions.search) as number) - 1) / 2;
  return spans(settings.get(searchOptions.searchSpanBilou) ? bilou(count) : bio(count));
}
