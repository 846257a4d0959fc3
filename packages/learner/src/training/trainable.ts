import type { Warnings } from "@leveret/runtime/internal";
import type { ExecutionPlan } from "../execution/plan.js";
import type { Settings } from "../options/settings.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import type { ParserFactory } from "../parsers/common/line-parser.js";
import type { BuiltLayer, Stack } from "../stack/reduction.js";
import type { RunStats } from "../stack/run-stats.js";
import type { Task } from "../stack/task.js";

/** A stack whose layers are all built. The caller sets `isProbing` and `currentStats` for each example. */
export interface BuiltStack extends Stack {
  /** From the top down. */
  readonly layers: readonly BuiltLayer[];
  readonly plan: ExecutionPlan;
  isProbing: boolean;
  currentStats: RunStats | undefined;
}

/** What training needs of an engine. */
export interface Trainable {
  readonly settings: Settings;
  readonly stack: BuiltStack;
  readonly task: Task;
  readonly format: InputFormat;
  readonly parserFor: ParserFactory;
  readonly warnings: Warnings;
}
