import { catalog } from "@leveret/bandit/internal";
import { type Checkpoint, openWorkerEngine } from "@leveret/cluster/internal";
import { type Engine, type OptionTable, parseFlags, tableOf } from "@leveret/learner/internal";
import { Warnings } from "@leveret/runtime/internal";

export const optionTable = (): OptionTable => tableOf(catalog);

/** What to add to the learner's warnings, by their kind, to say how a stage's user follows them. */
const STAGE_ADVICE: Readonly<Record<string, string>> = {
  "sorted-labels": " (a table has shuffle(); a stream's file must be shuffled beforehand)",
  "best-constant": " (set learningRate or numPasses)",
};

class StageWarnings extends Warnings {
  override advise(kind: string, message: string): void {
    super.advise(kind, message + (STAGE_ADVICE[kind] ?? ""));
  }
}

interface EngineHooks {
  /** Without it, warnings are dropped. */
  readonly warn?: (message: string) => void;
  readonly resumeFrom?: Checkpoint;
}

/** A learner, new or from a model in either format. As in the typed API, doubtful input is an error. */
export function openEngine(
  flags: readonly string[],
  model?: Uint8Array,
  { warn, resumeFrom }: EngineHooks = {},
): Engine {
  const warnings = new StageWarnings((message) => warn?.(withRowNumbers(message)), true);
  return openWorkerEngine(catalog, parseFlags(optionTable(), flags), { warnings }, model, resumeFrom);
}

/** The engine counts lines from 1; here they are a table's rows, which count from 0. */
export function withRowNumbers(message: string): string {
  return message.replace(
    /^((?:\d+ more like this: )?)line (\d+): /,
    (_, repeats, line) => `${repeats}row ${line - 1}: `,
  );
}
