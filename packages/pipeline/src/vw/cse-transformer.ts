import { WeightedSums } from "@leveret/bandit/internal";
import { DataError, OptionError, type ParamSpecs } from "@leveret/runtime/internal";
import { cellAt, type Row, Schema, Table } from "@leveret/table/internal";
import { CLASS_TYPES } from "../evaluation/classes.js";
import { badValue, finiteNumbers } from "../stage/checks.js";
import { Transformer } from "../stage/transformer.js";
import { rewardEstimates } from "./reward-estimates.js";

const PARAMS = {
  minImportanceWeight: {
    type: "number",
    default: 0,
    min: 0,
    max: 1,
    help: "The least that an importance weight can be, for the Cressie-Read estimates.",
  },
  maxImportanceWeight: {
    type: "number",
    default: 100,
    above: 1,
    help: "The greatest that an importance weight can be, for the Cressie-Read estimates.",
  },
  metricsStratificationCols: {
    type: "strings",
    default: [],
    help: "Columns whose values each get a row of estimates.",
  },
  predictionsCol: {
    type: "string",
    default: "predictions",
    help: "The column of the policy's rankings. It is taken to choose the first action of each.",
  },
} as const satisfies ParamSpecs;

const WEIGHT_COLUMNS = [
  "exampleCount",
  "probPredNonZeroCount",
  "minimumImportanceWeight",
  "maximumImportanceWeight",
  "averageImportanceWeight",
  "averageSquaredImportanceWeight",
  "proportionOfMaximumImportanceWeight",
] as const;
const QUANTILES = [0.25, 0.5, 0.75, 0.95];
const QUANTILES_COLUMN = `importance weight quantiles (${QUANTILES.join(", ")})`;

/**
 * Counterfactual estimates of what a policy would have earned. Takes the columns of `VowpalWabbitDSJsonTransformer` and
 * the policy's predictions, and gives a row for each stratum, with a column for each reward.
 */
export class VowpalWabbitCSETransformer extends Transformer<typeof PARAMS> {
  static readonly stageName = "VowpalWabbitCSETransformer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  override get isRowWise(): boolean {
    return false;
  }

  /** The rewards' columns follow from the rows, and so are not promised. */
  protected outputSchema(schema: Schema): Schema {
    schema.field("rewards", "object");
    for (const name of ["probLog", "chosenActionIndex"]) schema.field(name, "number");
    schema.field(this.params.predictionsCol, "array");
    return new Schema(this.params.metricsStratificationCols.map((name) => [name, schema.field(name, ...CLASS_TYPES)]))
      .addAll(WEIGHT_COLUMNS.map((name) => [name, { type: "number" }]))
      .add(QUANTILES_COLUMN, { type: "array" });
  }

  protected override transformTable(table: Table): Table {
    if (table.numRows === 0) throw new DataError("there are no events to estimate from");
    const { metricsStratificationCols: strata, minImportanceWeight, maxImportanceWeight } = this.params;
    const weights = this.#importanceWeights(table);
    const rewards = rewardsByName(table);
    const ranges = rewards.map(([, values]) => rangeOf(values));
    const rows = groupRows(table, strata).map((members): Row => {
      const estimates = rewards.map(([name, values], r) => {
        const sums = new WeightedSums();
        for (const row of members) sums.add(weights[row], values[row], 1);
        const own = rewardEstimates(sums, { weights: [minImportanceWeight, maxImportanceWeight], rewards: ranges[r] });
        // The rewards' bounds are those of the data, so the two intervals are one.
        const [minReward, maxReward] = ranges[r];
        return [name, { minReward, maxReward, ...own, cressieReadIntervalEmpirical: own.cressieReadInterval }];
      });
      return {
        ...Object.fromEntries(strata.map((name) => [name, cellAt(table.column(name), members[0])])),
        ...weightStatistics(Float64Array.from(members, (row) => weights[row]).sort()),
        ...Object.fromEntries(estimates),
      };
    });
    return Table.fromRows(rows);
  }

  protected override fillRow(): boolean {
    throw new OptionError("estimates are computed over a table, not one row");
  }

  #importanceWeights(table: Table): Float64Array {
    const { predictionsCol } = this.params;
    const [rankings, chosen] = [
      table.column(predictionsCol, "array").values,
      finiteNumbers(table, "chosenActionIndex"),
    ];
    return finiteNumbers(table, "probLog").map((probability, row) => {
      if (!(probability > 0 && probability <= 1))
        throw badValue("probLog", probability, "a probability above 0 and at most 1");
      const { action } = (rankings[row]?.[0] ?? {}) as { action?: unknown };
      if (typeof action !== "number")
        throw badValue(predictionsCol, rankings[row], "a ranking such as [{ action: 0 }]");
      return action === chosen[row] ? 1 / probability : 0;
    });
  }
}

function rewardsByName(table: Table): [string, Float64Array][] {
  const cells = table.column("rewards").values as readonly (Row | null)[];
  const names = Object.keys(cells[0] ?? {});
  if (names.length === 0) throw badValue("rewards", cells[0], "an object with a number for each reward");
  return names.map((name) => [
    name,
    Float64Array.from(cells, (cell) => {
      if (Number.isFinite(cell?.[name])) return cell?.[name] as number;
      throw badValue(`rewards.${name}`, cell?.[name], "a finite number; leave out the events that have none");
    }),
  ]);
}

function rangeOf(values: Float64Array): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The rows of each stratum, in the order in which the strata first occur. */
function groupRows(table: Table, names: readonly string[]): number[][] {
  const columns = names.map((name) => table.column(name));
  const groups = new Map<string, number[]>();
  for (let row = 0; row < table.numRows; row++) {
    const key = JSON.stringify(columns.map((column) => cellAt(column, row)));
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

function weightStatistics(sorted: Float64Array): Record<(typeof WEIGHT_COLUMNS)[number], number> & Row {
  const count = sorted.length;
  const mean = (term: (weight: number) => number) => sorted.reduce((sum, weight) => sum + term(weight), 0) / count;
  return {
    exampleCount: count,
    probPredNonZeroCount: sorted.filter((weight) => weight > 0).length,
    minimumImportanceWeight: sorted[0],
    maximumImportanceWeight: sorted[count - 1],
    averageImportanceWeight: mean((weight) => weight),
    averageSquaredImportanceWeight: mean((weight) => weight ** 2),
    proportionOfMaximumImportanceWeight: sorted[count - 1] / count,
    [QUANTILES_COLUMN]: QUANTILES.map((share) => sorted[Math.ceil(share * count) - 1]),
  };
}
