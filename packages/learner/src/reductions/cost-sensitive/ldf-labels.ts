import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { LabelWords } from "../../examples/label-words.js";
import type { ExampleWriter } from "../../parsers/example-writer.js";
import { Byte } from "../../text/byte.js";
import { Costs, parseCosts, spellCost } from "./costs.js";

export class CandidateLabel extends Costs {
  /** Whether the line holds features for all the others. */
  isShared = false;
}

/** `action:cost`, `action` or `shared`. */
export const candidateLabels: LabelType<CandidateLabel> = {
  create: () => new CandidateLabel(),

  takeIndexed({ index, cost, probability }, example): boolean {
    if (!Number.isNaN(probability)) return false;
    const { label } = example;
    label.isShared = false;
    label.clear();
    label.add(index, cost);
    example.labelled = !Number.isNaN(cost);
    return true;
  },

  parse(words: LabelWords, example: Example<CandidateLabel>): void {
    const { label } = example;
    label.isShared = words.count === 1 && (words.is(0, "shared") || words.is(0, "***shared***"));
    if (label.isShared) {
      label.clear();
      example.labelled = false;
      return;
    }
    parseCosts(words, example);
    const keyword = words.count === 1 && (words.bytes[words.start(0)] - Byte.Zero) >>> 0 > 9 ? words.text(0) : "";
    if (keyword !== "" && /^(label|\*\*\*label\*\*\*):/.test(keyword)) {
      label.classes[0] = 0;
      const cause = "is read as action 0 with that cost, as in VW 9; put an action's features on its own lines";
      words.complain("label-definition", () => `the label definition ${quoted(keyword)} ${cause}`);
    }
  },

  spell(value: unknown): string {
    throw new DataError(`the label must be an array with a cost for each action, got ${described(value)}`);
  },
};

/** Writes `{ shared, actions }` and its costs as lines. The actions are numbered from `first`. */
export function writeCandidates(
  writer: ExampleWriter,
  input: unknown,
  costs: unknown,
  importance: number,
  first = 0,
): void {
  const { shared, actions, ...rest } = Object(input);
  const [stray] = Object.keys(rest);
  if (!Array.isArray(actions) || actions.length === 0) {
    throw new DataError(`an example must be { shared, actions } with at least one action, got ${described(input)}`);
  }
  if (stray !== undefined) throw new DataError(`an example has only shared and actions, got ${quoted(stray)}`);
  if (costs !== undefined && !Array.isArray(costs)) candidateLabels.spell(costs);
  if (Array.isArray(costs) && costs.length !== actions.length) {
    throw new DataError(`there are ${actions.length} actions, but ${costs.length} costs`);
  }
  if (shared !== undefined) writer.object(shared, "shared", importance);
  for (let at = 0; at < actions.length; at++) {
    writer.object(
      actions[at],
      Array.isArray(costs) ? spellCost(first + at, costs[at]) : String(first + at),
      importance,
    );
  }
}
