import {
  averageLoss,
  type Engine,
  featureOptions,
  formatFixed,
  interactionOptions,
  lossOptions,
  type Settings,
  type TrainingResult,
} from "@leveret/learner/internal";
import { workerObstacle } from "@leveret/runtime/internal";
import { fileOptions, reportOptions } from "../../../options/command-options.js";

/** Two lines, as VW's notice has, for scripts that skip a fixed number of lines. */
export const DUPLICATES_DROPPED = `wildcard interactions use each set of namespaces in one order only
To keep every order of them, add --leave_duplicate_interactions.`;

export function dropsDuplicates(settings: Settings): boolean {
  const { quadratic, cubic, interactions, leaveDuplicateInteractions } = interactionOptions;
  const words = [quadratic, cubic, interactions].flatMap((option) => settings.get(option));
  return words.some((word) => word.includes(":")) && !settings.get(leaveDuplicateInteractions);
}

/** What is about to run. */
export function banner({ settings, stack }: Engine): string {
  const { path, reason } = stack.plan.execution;
  const threadObstacle = workerObstacle();
  const threads = threadObstacle === undefined ? "" : `, on one thread (${threadObstacle})`;
  const lines = [
    `data = ${settings.get(fileOptions.data) ?? (settings.get(fileOptions.cacheFile).join(", ") || "standard input")}`,
    `learners = ${stack.layers.map(({ reduction }) => reduction.name).join(" > ")}${stack.training ? "" : ", testing only"}`,
    `loss = ${settings.get(lossOptions.lossFunction)}`,
    `bits = ${settings.get(featureOptions.bits)}`,
    `execution = ${path}${reason === undefined ? "" : ` (${reason})`}${threads}`,
  ];
  return `${lines.join("\n")}\n`;
}

/** The closing summary. Its field names and layout are VW's, since scripts parse it. */
export function summary({ settings, task, stack: { stats } }: Engine, { stopping }: TrainingResult): string {
  const fixed = (value: number | undefined, otherwise = "", mark = ""): string =>
    value === undefined ? otherwise : formatFixed(value, 6) + mark;
  const counts =
    stats.passes <= 1
      ? [`number of examples = ${stats.examples}`]
      : [`number of examples per pass = ${Math.floor(stats.examples / stats.passes)}`, `passes used = ${stats.passes}`];
  const loss = stopping ? fixed(stopping.bestLoss, "undefined (no holdout)", " h") : fixed(averageLoss(stats), "n.a.");
  const isWanted = (line: string): boolean =>
    !(line.startsWith("best constant") && settings.get(reportOptions.dontOutputBestConstant));
  const lines = [
    "\nfinished run",
    ...counts,
    `weighted example sum = ${fixed(stats.weight)}`,
    `weighted label sum = ${fixed(stats.labelSum)}`,
    `average loss = ${task.reportedLoss ?? loss}`,
    ...(task.summary?.(stats) ?? []).filter(isWanted),
    `total feature number = ${stats.features}`,
    ...(stats.labelsAsked > 0 ? [`total queries = ${stats.labelsAsked}`] : []),
  ];
  return `${lines.join("\n")}\n`;
}
