import { DataError, quoted } from "@leveret/runtime/internal";
import { type Schema, slotGroupsOf, type Table, type TableStream } from "@leveret/table/internal";
import { badValue, rowWeights } from "../../stage/checks.js";
import type { FitContext } from "../../stage/fit-context.js";
import { checkTreeColumns } from "../forest/fit-forest.js";
import { classificationLabels, regressionLabels } from "../forest/tree-labels.js";
import { binTable } from "./bin-table.js";
import type { BoostedState } from "./boosted-model.js";
import { Booster } from "./booster.js";
import type { BoostingSettings } from "./boosting-params.js";

/** Checks the columns that boosting learns from, apart from the label. */
export function checkBoostingInputs(schema: Schema, settings: BoostingSettings): void {
  checkTreeColumns(schema, settings);
  if (settings.validationIndicatorCol !== undefined) schema.field(settings.validationIndicatorCol, "boolean");
}

export async function fitBoosting(
  data: TableStream,
  settings: BoostingSettings,
  context: FitContext,
): Promise<BoostedState> {
  const { featuresCol, labelCol, weightCol, validationIndicatorCol, parallelism, maxIter } = settings;
  const columns = [featuresCol, labelCol, weightCol ?? labelCol, validationIndicatorCol ?? labelCol];
  const table = await data.map((chunk) => chunk.select(...columns)).collect(context.options.signal);
  const { labels, classes } =
    settings.lossType === "logistic"
      ? classificationLabels(table, labelCol, context.options.knownClasses?.get(labelCol))
      : regressionLabels(table, labelCol);
  const weights = weightCol === undefined ? undefined : rowWeights(table, weightCol);
  const rows = validationIndicatorCol === undefined ? {} : splitRows(table, validationIndicatorCol, weights);
  const column = table.column(featuresCol, "vector");
  const slots = slotGroupsOf(featuresCol, column);
  const pause = () => context.pause();
  const binned = await binTable(column, slots, settings, pause);
  let hasWarned = parallelism === undefined;
  const onObstacle = (reason: string): void => {
    if (!hasWarned) context.warn(`working on one thread, with the same result, because ${reason}`);
    hasWarned = true;
  };
  const threads = parallelism ?? context.options.threads;
  // Spark's later trees fit the derivative of the squared error, which is twice the residual. Here no step overshoots.
  const leafFactor = settings.lossType === "squared" ? Math.min(2, 1 / settings.stepSize) : 1;
  const problem = {
    labels,
    numClasses: classes?.length ?? 0,
    weights,
    ...rows,
    threads,
    onObstacle,
    pause,
    leafFactor,
  };
  const booster = new Booster(binned, problem, settings);
  await booster.train(settings, (rounds) => context.report(rounds, maxIter, "rounds"));
  if (booster.bestRound === 0 && maxIter > 0) {
    context.warn(
      "no round lowered the validation loss, so the model is a constant; lower firstStepSize, or raise earlyStoppingRound",
    );
  }
  return { ensemble: booster.ensemble(), slots, classes };
}

function splitRows(table: Table, column: string, weights: Float64Array | undefined) {
  const { values } = table.column(column, "boolean");
  if (values.includes(null)) throw badValue(column, null, "true for a validation row, or false");
  const rowsWith = (flag: boolean): Uint32Array => {
    const rows = Uint32Array.from(values.keys()).filter((row) => values[row] === flag);
    if (rows.some((row) => !weights || weights[row] > 0)) return rows;
    const purpose = flag ? "validate on" : "learn from";
    throw new DataError(
      `column ${quoted(column)} is ${flag} in no row with any weight, so there is none to ${purpose}`,
    );
  };
  return { training: rowsWith(false), validation: rowsWith(true) };
}
