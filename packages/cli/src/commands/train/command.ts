// `leveret train FILE --label COLUMN --save MODEL`
import { statSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import {
  choice,
  integer,
  list,
  OptionTable,
  optionGroup,
  parseFlags,
  type Settings,
  text,
  toggle,
} from "@leveret/learner/internal";
import { type FitProgress, PipelineModel, TrainClassifier, TrainRegressor } from "@leveret/pipeline";
import { chooseTask, formatCount, type TrainedModel } from "@leveret/pipeline/internal";
import { DataError, encodeUtf8, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import { AtomicFile } from "@leveret/runtime/internal-node";
import { printable, type Schema, spelledName, type Table } from "@leveret/table/internal";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";
import {
  dataOptions,
  dataPathOf,
  inFlagWords,
  namesIn,
  namesOf,
  openData,
  refuseSameFiles,
  warnerOf,
  withFlagWords,
} from "../tables/data-file.js";
import { summaryLines } from "./summary-lines.js";

const INTRODUCTION = `Usage: leveret train FILE --label COLUMN --save MODEL [flags]

Learns to predict one column of a table from the others. It works out what each column holds, tries several kinds of
model, and tells how well the best does on rows that it held out.

  leveret train customers.csv --label churned --save churn.model --report churn.html
  leveret predict new-customers.csv --model churn.model --output scored.csv`;

const ownOptions = optionGroup("Training", {
  label: text({ placeholder: "COLUMN", help: "The column to predict" }),
  save: text({ placeholder: "FILE", help: "Where to save the model" }),
  report: text({ placeholder: "FILE", help: "Where to write a page of HTML with the summary and its plots" }),
  task: choice({ of: ["classes", "rating", "number"], help: "What the label is; by default its values decide" }),
  time: text({ placeholder: "COLUMN", help: "Validate on the latest rows by this column, in place of random ones" }),
  online: toggle({ help: "Keep to models that can go on learning" }),
  seed: integer({ default: 0, help: "Seed of all random choices" }),
  maxMemory: integer({ min: 0, help: "Rows that take over N megabytes stream through the online model (default 512)" }),
  json: toggle({ help: "Print the summary as JSON" }),
  quiet: toggle({ help: "Print only warnings and errors" }),
  help: reportOptions.help,
});

const COLUMNS = { placeholder: "COLUMN..." };
const columnOptions = optionGroup("Columns, where their values would mislead", {
  number: list({ ...COLUMNS, help: "Amounts" }),
  category: list({ ...COLUMNS, help: "Names or codes, which have no order" }),
  text: list({ ...COLUMNS, help: "Words" }),
  date: list({ ...COLUMNS, help: "Dates or times" }),
  ignore: list({ ...COLUMNS, help: "Columns to leave out" }),
  dayFirst: toggle({ help: "01/02/2024 is the first of February" }),
  monthFirst: toggle({ help: "01/02/2024 is the second of January" }),
});

const table = new OptionTable([ownOptions, columnOptions, dataOptions]);
const KINDS = { number: "number", category: "category", text: "text", date: "date", ignore: "ignored" } as const;
const KIND_FLAGS = Object.keys(KINDS) as (keyof typeof KINDS)[];
const MEGABYTE = 2 ** 20;

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const settings = parseFlags(table, args, dataOptions.data);
  if (settings.get(ownOptions.help) || args.length === 0)
    return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  settings.refuseTogether(columnOptions.dayFirst, columnOptions.monthFirst);
  const [save, report] = [settings.get(ownOptions.save), settings.get(ownOptions.report)];
  // Loaded first: after any stat of a pipe, Node's loader fails to follow the links in node_modules that pnpm makes.
  const plots = report === undefined ? undefined : await import("@leveret/pipeline/plot");
  refuseSameFiles({ "the data file": dataPathOf(settings), "--save": save, "--report": report });
  // An output that cannot be written is refused before the work, and not after it.
  const files: (AtomicFile | undefined)[] = [];
  try {
    for (const path of [save, report]) files.push(path === undefined ? undefined : new AtomicFile(path));
    const { model, doubt } = await withFlagWords(() => train(settings, terminal));
    terminal.endProgress();
    const summary = { ...model.summary, warnings: model.summary.warnings.map(inFlagWords) };
    files[0]?.write(new PipelineModel([model]).save());
    if (plots) files[1]?.write(encodeUtf8(plots.trainingReport(summary)));
    for (const file of files) file?.commit();
    if (settings.get(ownOptions.json))
      terminal.print("stdout", `${JSON.stringify({ ...summary, curves: undefined }, undefined, 2)}\n`);
    else if (!settings.get(ownOptions.quiet))
      terminal.print("stdout", `${[...summaryLines(summary, doubt), ...closingLines(settings)].join("\n")}\n`);
  } finally {
    for (const file of files) file?.discard();
  }
}

async function train(
  settings: Settings,
  terminal: Terminal,
): Promise<{ model: TrainedModel; doubt: string | undefined }> {
  const [path, label, isQuiet] = [dataPathOf(settings), settings.get(ownOptions.label), settings.get(ownOptions.quiet)];
  const onWarning = warnerOf(terminal);
  const heap = getHeapStatistics().heap_size_limit / MEGABYTE;
  const maxMemory =
    settings.get(ownOptions.maxMemory) ?? Math.min(TrainClassifier.paramSpecs.maxMemory.default, Math.floor(heap / 4));
  const words = KIND_FLAGS.flatMap((flag) => settings.get(columnOptions[flag]));
  const named = new Set([...words, ...namesIn(words, () => false)]);
  const hints = {
    typeOf: (name: string) => (named.has(name) && name !== label ? ("raw" as const) : undefined),
    needsSpelling: (name: string) => name === label,
    keepsEmptyRows: false,
  };
  const ticker = setInterval(() => isQuiet || terminal.showStatus("reading the file", undefined), 200).unref();
  const file = await openData(settings, hints, (maxMemory * MEGABYTE) / 8, onWarning);
  const schema = await file.schema();
  checkLabel(label, schema, path);
  const given = settings.get(ownOptions.task);
  const { task, doubt } = given ? { task: given, doubt: undefined } : await chooseTask(file, label);
  clearInterval(ticker);

  // A class keeps the file's spelling, such as 1.0 or True.
  const spelled = spelledName(label);
  const data = file.map((chunk: Table) => {
    if (!chunk.schema.has(spelled)) return chunk;
    return (task !== "number" ? chunk.withColumn(label, chunk.column(spelled)) : chunk).drop(spelled);
  });
  const unused = (name: string): string => (schema.has(name) ? unused(`${name}_`) : name);
  const params = {
    labelCol: label,
    columnKinds: columnKindsOf(settings, schema),
    missingValues: settings.get(dataOptions.missing),
    dayFirst: settings.get(columnOptions.dayFirst) || (settings.get(columnOptions.monthFirst) ? false : undefined),
    timeCol: settings.get(ownOptions.time),
    online: settings.get(ownOptions.online),
    seed: settings.get(ownOptions.seed),
    // A file that is larger than the limit need not be read up to it first.
    maxMemory: statSync(path).size > maxMemory * MEGABYTE ? 0 : maxMemory,
    predictionCol: unused("prediction"),
  };
  const onProgress = ({ done, total, unit }: FitProgress): void => {
    if (!isQuiet)
      terminal.showStatus(
        total ? unit.replace(/^percent:? ?/, "") : `${formatCount(done)} rows read`,
        total && done / total,
      );
  };
  const estimator =
    task !== "number"
      ? new TrainClassifier({ ...params, probabilityCol: unused("probability"), rating: task === "rating" })
      : new TrainRegressor(params);
  return { model: await estimator.fit(data, { onWarning, onProgress }), doubt };
}

function checkLabel(label: string | undefined, schema: Schema, source: string): asserts label is string {
  if (label !== undefined && schema.has(label)) return;
  const names = namesOf(schema);
  const numbers = names.filter((name) => /^-?[\d.]+$/.test(name)).length;
  const advice = numbers > names.length / 4 ? "; if the first row is data and not a header, give --names" : "";
  if (label === undefined) {
    const listed = `${names.slice(0, 30).map(quoted).join(", ")}${names.length > 30 ? " and more" : ""}`;
    throw new OptionError(`name the column to predict after --label; there are ${listed}${advice}`);
  }
  throw new DataError(`there is no column ${quoted(label)} for --label; ${suggest(label, names)}${advice}`, { source });
}

function columnKindsOf(settings: Settings, schema: Schema): Record<string, (typeof KINDS)[keyof typeof KINDS]> {
  const flags = new Map<string, keyof typeof KINDS>();
  for (const flag of KIND_FLAGS) {
    for (const name of namesIn(settings.get(columnOptions[flag]), (word) => schema.has(word))) {
      if (name === settings.get(ownOptions.label))
        throw new OptionError(`--${flag} names the label; to say what the label is, give --task`);
      // A value inside a column, such as user.age, is checked in fitting.
      if (!schema.has(name) && !/[.[]/.test(name))
        throw new DataError(`there is no column ${quoted(name)} for --${flag}; ${suggest(name, namesOf(schema))}`);
      if ((flags.get(name) ?? flag) !== flag)
        throw new OptionError(`both --${flags.get(name)} and --${flag} name ${quoted(name)}`);
      flags.set(name, flag);
    }
  }
  return Object.fromEntries([...flags].map(([name, flag]) => [name, KINDS[flag]]));
}

function closingLines(settings: Settings): string[] {
  const [save, report] = [settings.get(ownOptions.save), settings.get(ownOptions.report)];
  const word = save === undefined || /^[\w./-]+$/.test(save) ? save : `'${save.replaceAll("'", "'\\''")}'`;
  return [
    ...(report === undefined ? [] : [`Wrote ${report}.`]),
    word === undefined
      ? "To keep the model, give --save FILE."
      : `Saved ${word}. Next: leveret predict FILE --model ${word} --output scored.csv`,
  ].map(printable);
}
