// `leveret predict FILE --model MODEL --output scored.csv`
import { list, OptionTable, optionGroup, parseFlags, type Settings, text, toggle } from "@leveret/learner/internal";
import { loadStage, PipelineModel, Stage, TrainedClassifierModel } from "@leveret/pipeline";
import { fittedOf, formatCount, TrainedModel } from "@leveret/pipeline/internal";
import {
  containerKind,
  DataError,
  isContainer,
  ModelError,
  nearest,
  OptionError,
  quoted,
  suggest,
} from "@leveret/runtime/internal";
import { isWrittenDirectly, readWholeFile } from "@leveret/runtime/internal-node";
import { type Column, type ColumnHints, printable, spelledName, Table, TableStream } from "@leveret/table/internal";
import { csvBytes, FORMULA_BUT_NO_NUMBER, writeFile, writeJsonLines } from "@leveret/table/internal-node";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";
import {
  dataOptions,
  dataPathOf,
  namesIn,
  namesOf,
  openData,
  refuseSameFiles,
  warnerOf,
  withFlagWords,
} from "../tables/data-file.js";
import { scoreLines } from "../tables/text-layout.js";
import { LabelScores } from "./label-scores.js";

const INTRODUCTION = `Usage: leveret predict FILE --model MODEL --output FILE [flags]

Scores a table with a model from leveret train. It writes a row for each row, in order, with the column prediction and,
for classes, a column probability_CLASS for each. If the table has the label, it also prints the scores.

  leveret predict new-customers.csv --model churn.model --output scored.csv --keep customer_id`;

const ownOptions = optionGroup("Predicting", {
  model: text({ placeholder: "FILE", help: "What leveret train saved" }),
  output: text({
    short: "o",
    placeholder: "FILE",
    help: "CSV, or by its name .tsv or .jsonl; by default CSV on standard output",
  }),
  keep: list({ placeholder: "COLUMN...", help: "Columns of the input to write before the prediction" }),
  keepAll: toggle({ help: "Write all of the input's columns" }),
  json: toggle({ help: "Print the scores as JSON" }),
  quiet: toggle({ help: "Print only warnings and errors" }),
  help: reportOptions.help,
});

const table = new OptionTable([ownOptions, dataOptions]);
const MAX_BYTES_AT_ONCE = 2 ** 24;
const BLOCK_ROWS = 4096;

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const settings = parseFlags(table, args, dataOptions.data);
  if (settings.get(ownOptions.help) || args.length === 0)
    return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  await withFlagWords(() => predict(settings, terminal));
}

async function predict(settings: Settings, terminal: Terminal): Promise<void> {
  const [source, modelPath] = [dataPathOf(settings), settings.get(ownOptions.model)];
  const output = settings.get(ownOptions.output)?.replace(/^-$/, "/dev/stdout") ?? "/dev/stdout";
  if (modelPath === undefined) throw new OptionError("name the model after --model");
  if (/\.(?:parquet|arrow|feather|xlsx?|gz)$/i.test(output))
    throw new OptionError(`--output writes .csv, .tsv or .jsonl, and not ${quoted(output)}`);
  refuseSameFiles({ "the data file": source, "the model": modelPath, "--output": settings.get(ownOptions.output) });
  const stored = readModel(modelPath);
  for (const word of stored.params.missingValues) settings.add(dataOptions.missing, word);
  const missingValues = settings.get(dataOptions.missing);
  const model = missingValues.length > stored.params.missingValues.length ? stored.copy({ missingValues }) : stored;
  const [onWarning, isQuiet] = [warnerOf(terminal), settings.get(ownOptions.quiet)];
  const asJson = /\.(?:jsonl?|ndjson)$/i.test(output);
  const file = await openData(settings, hintsOf(model, settings), MAX_BYTES_AT_ONCE, onWarning);
  const schema = await file.schema();
  const inputs = [...new Set(fittedOf(model).features.map(({ column }) => column))];
  const names = namesOf(schema);
  checkColumns(inputs, names, source);
  const kept = settings.get(ownOptions.keepAll)
    ? names
    : namesIn(settings.get(ownOptions.keep), (word) => schema.has(word));
  for (const name of kept) {
    if (!schema.has(name))
      throw new DataError(`there is no column ${quoted(name)} for --keep; ${suggest(name, names)}`, { source });
  }

  const scores = new LabelScores(model);
  const { column: label } = fittedOf(model).label;
  let rows = 0;
  const scored = new TableStream(async function* () {
    for await (const chunk of file) {
      for (let start = 0; start === 0 || start < chunk.numRows; start += BLOCK_ROWS) {
        const block = chunk.slice(start, start + BLOCK_ROWS);
        const { columns, predicted } = outputsOf(
          model,
          model.transform(block.select(inputs), { onWarning: rows === 0 ? onWarning : () => {} }),
        );
        if (schema.has(label)) scores.add(block.column(label).values, predicted);
        yield new Table({
          columns: new Map([...keptColumns(block, kept, columns, asJson), ...columns]),
          partitionSizes: [block.numRows],
        });
        rows += block.numRows;
        if (!isQuiet) terminal.showStatus(`${formatCount(rows)} rows scored`, file.table && rows / file.table.numRows);
      }
    }
  });
  if (asJson) await writeJsonLines(output, scored, { overwrite: true, onWarning });
  else
    await writeFile(output, csvBytes(scored, true, /\.tsv$/i.test(output) ? "\t" : ",", FORMULA_BUT_NO_NUMBER), true);
  terminal.endProgress();

  const { result, warning } = scores;
  if (warning) onWarning(warning);
  const isPiped = isWrittenDirectly(output);
  const lines = [
    ...(isPiped
      ? []
      : [printable(`Wrote ${formatCount(rows)} ${rows === 1 ? "prediction" : "predictions"} to ${output}.`)]),
    ...(result
      ? [
          "",
          ...scoreLines(
            `Scores on ${formatCount(result.rows)} labelled ${result.rows === 1 ? "row" : "rows"}`,
            result.metrics,
            result.constant,
          ),
        ]
      : []),
  ];
  const report = settings.get(ownOptions.json)
    ? [JSON.stringify({ rows, labelled: result }, undefined, 2)]
    : isQuiet
      ? []
      : lines;
  if (report.length > 0) terminal.print(isPiped ? "stderr" : "stdout", `${report.join("\n")}\n`);
}

function readModel(path: string): TrainedModel {
  const bytes = readWholeFile(path);
  try {
    const stage = isContainer(bytes) && containerKind(bytes) === "pipeline" ? loadStage(bytes, Stage) : undefined;
    const model = stage instanceof PipelineModel && stage.stages.length === 1 ? stage.stages[0] : stage;
    if (model instanceof TrainedModel) return model;
    const advice = stage
      ? "open other pipelines with readStage"
      : "score with a VW model by leveret -d FILE -t -i MODEL";
    throw new ModelError(`this is no model from leveret train; ${advice}`);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${path}: ${error.message}`, { cause: error }) : error;
  }
}

/** No column's type is guessed. The reader finds only the decimal mark, which may differ from the training file's. */
function hintsOf(model: TrainedModel, settings: Settings): ColumnHints {
  const { features, label } = fittedOf(model);
  const numbers = new Set(
    features
      .filter(({ kind, decimal, path }) => kind === "number" && !decimal && path.length === 0)
      .map(({ column }) => column),
  );
  const words = settings.get(ownOptions.keep);
  const kept = new Set([...words, ...namesIn(words, () => false)]);
  return {
    typeOf: (name) => (numbers.has(name) ? "number" : name === label.column && !label.classes ? undefined : "raw"),
    needsSpelling: (name) => settings.get(ownOptions.keepAll) || kept.has(name),
    keepsEmptyRows: true,
  };
}

function checkColumns(needed: readonly string[], names: readonly string[], source: string): void {
  const [present, used] = [new Set(names), new Set(needed)];
  const [first, ...others] = needed.filter((name) => !present.has(name));
  if (first === undefined) return;
  const spare = names.filter((name) => !used.has(name));
  const listed = `${others.slice(0, 5).map(quoted).join(", ")}${others.length > 5 ? ` and ${others.length - 5} more` : ""}`;
  const cause = `there is no column ${quoted(first)}, which the model needs${others.length > 0 ? ` (nor ${listed})` : ""}`;
  const guess = nearest(first, spare);
  throw new DataError(
    `${cause}; ${guess === undefined ? "add it, with empty cells if its values are unknown" : `did you mean ${quoted(guess)}?`}`,
    { source },
  );
}

function outputsOf(model: TrainedModel, scored: Table): { columns: Map<string, Column>; predicted: Float64Array } {
  const prediction = scored.column(model.params.predictionCol);
  const columns = new Map([["prediction", prediction]]);
  if (!(model instanceof TrainedClassifierModel)) return { columns, predicted: prediction.values as Float64Array };
  const { classes } = model;
  const predicted = scored.column(model.params.probabilityCol, "vector").values;
  for (const [k, name] of classes.entries()) {
    const values = new Float64Array(scored.numRows).map((_, row) => predicted[row * classes.length + k]);
    columns.set(`probability_${name}`, { type: "number", values });
  }
  return { columns, predicted };
}

/** In CSV, cells keep the input's spelling. A column with an output's name gets a prefix. */
function keptColumns(
  block: Table,
  names: readonly string[],
  outputs: ReadonlyMap<string, Column>,
  asJson: boolean,
): [string, Column][] {
  const { schema } = block;
  const unused = (name: string): string => (outputs.has(name) || schema.has(name) ? unused(`input_${name}`) : name);
  return names.map((name) => [
    outputs.has(name) ? unused(name) : name,
    block.column(!asJson && schema.has(spelledName(name)) ? spelledName(name) : name),
  ]);
}
