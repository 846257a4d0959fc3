import {
  type CandidatePolicy,
  evaluatePolicies,
  type LoggedChoice,
  type PolicyEstimates,
  type PolicyEvaluation,
} from "@leveret/bandit";
import { readEventLog } from "@leveret/bandit/node";
import {
  float,
  integer,
  type Option,
  OptionTable,
  optionGroup,
  Settings,
  text,
  toggle,
} from "@leveret/learner/internal";
import { OptionError, quoted } from "@leveret/runtime/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { fileOptions, reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";
import { ESTIMATORS, evaluationTable } from "./evaluation-table.js";

const INTRODUCTION = `Usage: leveret evaluate [LOG] [flags]

Estimates what other policies would have earned on a bandit's log, which is in Decision Service JSON.

  leveret evaluate events.jsonl --uniform --model new.model --policy auto --policy '--squarecb'`;

const candidateOptions = optionGroup("Candidates, any number of each", {
  model: text({ short: "i", placeholder: "FILE", help: "A saved bandit or model, which does not learn from the log" }),
  policy: text({
    placeholder: "FLAGS",
    help: "The word auto, or flags: a new learner, which learns as it goes through the log",
  }),
  uniform: toggle({ help: "Choose at random" }),
  always: integer({ min: 1, help: "Take the Nth action, from 1, and choose at random where there are fewer" }),
  alwaysId: text({ placeholder: "ID", help: "Take the action with this id, and choose at random where there is none" }),
});

const ownOptions = optionGroup("Evaluation", {
  data: text({ short: "d", placeholder: "FILE", help: "The log, gzipped or not; by default standard input" }),
  confidence: float({ default: 0.95, above: 0, max: 0.9999, help: "Level of the intervals" }),
  rewardModel: text({ placeholder: "FLAGS", help: "Flags of the --cb_adf learner behind the doubly robust estimate" }),
  costs: toggle({ help: "Report costs as the log has them, and not rewards, which are their negatives" }),
  json: toggle({ help: "Print JSON in place of the table" }),
  encoding: fileOptions.encoding,
  help: reportOptions.help,
});

const table = new OptionTable([candidateOptions, ownOptions]);

/** Unlike VW's flags, these keep their order, and a value may itself look like a flag. */
function readArguments(args: readonly string[]): { settings: Settings; named: [Option, string][] } {
  const settings = new Settings();
  const named: [Option, string][] = [];
  for (let at = 0; at < args.length; at++) {
    const [, flag, attached] = /^(--?[^=]+)(?:=(.*))?$/s.exec(args[at]) ?? [args[at], "--data", args[at]];
    const option = table.flagged(flag);
    if (option.arity === "none" && attached !== undefined) throw new OptionError(`${flag} takes no value`);
    const word = option.arity === "none" ? "" : (attached ?? args[++at]);
    if (word === undefined) throw new OptionError(`${flag} needs a value: ${option.expects}`);
    const isCandidate = Object.hasOwn(candidateOptions, option.name);
    (isCandidate ? new Settings() : settings).add(option, word);
    if (isCandidate) named.push([option, word]);
  }
  return { settings, named };
}

const uniform = ({ actions }: LoggedChoice): number[] => actions.map(() => 1 / actions.length);

/** Takes the action that `find` gives, and keeps `name` in `unmet` until there has been one. */
function fixedChoice(
  name: string,
  unmet: Set<string>,
  find: (choice: LoggedChoice) => number,
): [string, CandidatePolicy] {
  unmet.add(name);
  const choose = (choice: LoggedChoice): number | number[] => {
    const index = find(choice);
    if (!choice.actions[index]) return uniform(choice);
    unmet.delete(name);
    return index;
  };
  return [name, choose];
}

function candidateOf(option: Option, word: string, unmet: Set<string>): [string, CandidatePolicy] {
  switch (option) {
    case candidateOptions.model:
      return [`model ${word}`, readWholeFile(word)];
    case candidateOptions.policy:
      return [`policy ${word}`, word];
    case candidateOptions.always:
      return fixedChoice(`always ${word}`, unmet, () => Number(word) - 1);
    case candidateOptions.alwaysId:
      return fixedChoice(`always id ${word}`, unmet, ({ actions }) =>
        actions.findIndex(({ id }) => id === word || id === Number(word)),
      );
    default:
      return ["uniform", uniform];
  }
}

function negated<Estimates extends PolicyEstimates>(estimates: Estimates): Estimates {
  const flipped = (Object.keys(ESTIMATORS) as (keyof typeof ESTIMATORS)[]).map((key) => {
    const { value, low, high } = estimates[key];
    return [key, { value: -value, low: -high, high: -low }];
  });
  return { ...estimates, ...Object.fromEntries(flipped) };
}

function asCosts(evaluation: PolicyEvaluation): PolicyEvaluation {
  const policies = evaluation.policies.map((policy) => ({ ...negated(policy), slots: policy.slots?.map(negated) }));
  return { ...evaluation, policies };
}

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const { settings, named } = readArguments(args);
  const path = settings.get(ownOptions.data);
  if (settings.get(ownOptions.help) || (args.length === 0 && process.stdin.isTTY)) {
    return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  }
  const unmet = new Set<string>();
  const candidates = new Map(named.map(([option, word]) => candidateOf(option, word, unmet)));
  const reading = { encoding: settings.get(ownOptions.encoding) };
  const log =
    path === undefined || path === "-"
      ? readEventLog(process.stdin, { ...reading, name: "standard input" })
      : readEventLog(path, reading);
  const confidence = Number(settings.get(ownOptions.confidence).toPrecision(6));
  const onWarning = (message: string): void => terminal.print("stderr", `[warning] ${message}\n`);
  const rewardModel = settings.get(ownOptions.rewardModel);
  const rewards = await evaluatePolicies(log, candidates, { confidence, rewardModel, onWarning });
  const skipped = rewards.skipped.reduce((sum, { count }) => sum + count, 0);
  if (skipped > 0) onWarning(`skipped ${skipped} of ${skipped + rewards.events} lines; the report gives the reasons`);
  for (const name of unmet) onWarning(`no event has the action of ${quoted(name)}, so that policy chose at random`);

  const [measure, evaluation] = settings.get(ownOptions.costs) ? ["cost", asCosts(rewards)] : ["reward", rewards];
  const report = settings.get(ownOptions.json)
    ? `${JSON.stringify({ measure, confidence, ...evaluation }, undefined, 2)}\n`
    : evaluationTable(evaluation, measure, confidence);
  terminal.print("stdout", report);
}
