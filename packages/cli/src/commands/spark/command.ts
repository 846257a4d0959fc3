import { catalog } from "@leveret/bandit/internal";
import { learnerFlags, openJob, prepareJob } from "@leveret/cluster/internal-node";
import {
  formatFixed,
  modelOptions,
  type OptionGroup,
  OptionTable,
  parseFlags,
  type Settings,
  trainingOptions,
} from "@leveret/learner/internal";
import {
  Pipeline,
  Transformer,
  VowpalWabbitClassifier,
  VowpalWabbitFeaturizer,
  VowpalWabbitRegressor,
} from "@leveret/pipeline";
import { readStage } from "@leveret/pipeline/node";
import { OptionError } from "@leveret/runtime/internal";
import { AtomicFile, readWholeFile, writeAtomically } from "@leveret/runtime/internal-node";
import { type SparkFitOptions, type SparkSession, type SparkTable, startSpark } from "@leveret/spark";
import { clusterOptions } from "../../options/cluster-options.js";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";
import { sparkOptions, tableOptions } from "./options.js";

const INTRODUCTION = `Usage: leveret spark [flags]

Trains or scores as a job of Apache Spark. It needs Python with pyspark, and Java. It also takes the learner's flags.

  leveret spark -d 'logs/*.vw' --loss_function logistic -f model
  leveret spark -d test.vw -t -i model -p predictions
  leveret spark -d ads --table parquet --feature_cols site hour --label_col clicked --classify --save pipeline`;

const { data, initialRegressor, finalRegressor, save, predictions } = sparkOptions;
const { syncsPerPass, spanTimeout } = clusterOptions;
const ownOptions: OptionGroup[] = [
  sparkOptions,
  tableOptions,
  { syncsPerPass, spanTimeout },
  { help: reportOptions.help },
];

/** A job whose flags and files have been checked. */
type Job = (spark: SparkSession) => Promise<void>;

interface Request {
  readonly settings: Settings;
  readonly options: SparkFitOptions & { onWarning(message: string): void };
  report(line: string): void;
}

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const settings = parseFlags(new OptionTable([...ownOptions, ...catalog.options]), args, data);
  if (settings.get(reportOptions.help) || args.length === 0) {
    return terminal.print("stdout", helpText(new OptionTable(ownOptions).options, INTRODUCTION));
  }
  checkFlags(settings);
  const report = (line: string): void => {
    if (!settings.get(trainingOptions.quiet)) terminal.print("stderr", `${line}\n`);
  };
  const options = {
    partitions: settings.get(sparkOptions.partitions),
    onWarning: (message: string) => report(`[warning] ${message}`),
    onCheckpoint: (pass: number) => report(`pass ${pass} is done`),
  };
  const prepare = settings.has(predictions) ? scoring : settings.has(tableOptions.table) ? tableTraining : textTraining;
  const job = await prepare({ settings, options, report });
  const spark = await startSpark({
    master: settings.get(sparkOptions.master),
    conf: pairsOf(settings.get(sparkOptions.conf)),
    python: settings.get(sparkOptions.python),
    node: settings.get(sparkOptions.executorNode),
    timeoutMs: 1000 * settings.get(spanTimeout),
  });
  await job(spark).finally(() => spark.close());
}

function checkFlags(settings: Settings): void {
  const { table, outputCols, readOption, typedBy, ...ofFitting } = tableOptions;
  if (!settings.has(data)) throw new OptionError("leveret spark needs -d");
  if (![finalRegressor, save, predictions].some((option) => settings.has(option))) {
    throw new OptionError("leveret spark needs -f or --save to train, or -t and -p to score");
  }
  for (const option of Object.values(tableOptions)) settings.refuseWithout(option, table);
  settings.refuseWithout(outputCols, predictions);
  settings.refuseWithout(predictions, modelOptions.testOnly);
  settings.refuseWithout(predictions, initialRegressor);
  settings.refuseTogether(modelOptions.testOnly, finalRegressor, save, syncsPerPass, ...Object.values(ofFitting));
  // Fails before training if a file cannot be written.
  for (const path of [settings.get(finalRegressor), settings.get(save)]) if (path) new AtomicFile(path).discard();
}

function pairsOf(words: readonly string[]): Record<string, string> {
  return Object.fromEntries(words.map((word) => word.split(/=(.*)/s, 2)));
}

function tableOf(settings: Settings): SparkTable | undefined {
  const format = settings.get(tableOptions.table);
  const options = pairsOf(settings.get(tableOptions.readOption));
  return format && { format, path: settings.get(data), options, typedBy: settings.get(tableOptions.typedBy) };
}

function startingPoint(settings: Settings): { initialModel: Uint8Array | undefined; numSyncsPerPass: number } {
  const path = settings.get(initialRegressor);
  return { initialModel: path ? readWholeFile(path) : undefined, numSyncsPerPass: settings.get(syncsPerPass) };
}

function writeModels(settings: Settings, own: () => Uint8Array, vw: () => Uint8Array): void {
  const [ownPath, vwPath] = [settings.get(save), settings.get(finalRegressor)];
  if (ownPath) writeAtomically(ownPath, own());
  if (vwPath) writeAtomically(vwPath, vw());
}

function textTraining({ settings, options, report }: Request): Job {
  const flags = learnerFlags(settings);
  const training = { ...options, ...startingPoint(settings) };
  const { job } = prepareJob(flags, { ...training, onWarning() {} });
  return async (spark) => {
    const { model, report: totals } = await spark.train(settings.get(data), flags as object, training);
    writeModels(
      settings,
      () => model,
      () => openJob({ ...job, initialModel: model }, { warn() {} }).vwModel(),
    );
    const loss = totals.heldOutLoss ?? totals.averageLoss;
    report(
      `number of examples per pass = ${Math.floor(totals.examples / totals.passes)}\npasses used = ${totals.passes}`,
    );
    report(
      `average loss = ${loss === undefined ? "n.a." : formatFixed(loss, 6)}${totals.heldOutLoss === undefined ? "" : " h"}`,
    );
  };
}

function tableTraining({ settings, options }: Request): Job {
  const { featureCols, textCols, labelCol, classify, table } = tableOptions;
  settings.refuseWithout(table, featureCols, textCols);
  const featurizer = new VowpalWabbitFeaturizer({
    inputCols: settings.get(featureCols),
    stringSplitInputCols: settings.get(textCols),
  });
  const args = learnerFlags(settings).map((word) =>
    /^[^\s"']+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`,
  );
  const params = { args: args.join(" "), labelCol: settings.get(labelCol), ...startingPoint(settings) };
  const learner = settings.get(classify) ? new VowpalWabbitClassifier(params) : new VowpalWabbitRegressor(params);
  return async (spark) => {
    const model = await spark.fit(tableOf(settings) as SparkTable, new Pipeline([featurizer, learner]), options);
    writeModels(
      settings,
      () => model.save(),
      () => model.stages[1].getModel(),
    );
  };
}

async function scoring({ settings, options }: Request): Promise<Job> {
  const [path, output] = [settings.get(initialRegressor), settings.get(predictions)] as string[];
  const table = tableOf(settings);
  const learner = learnerFlags(settings);
  if (!table) {
    const model = readWholeFile(path);
    return (spark) =>
      spark.predict(settings.get(data), model, output, { ...options, learnerOptions: learner as object });
  }
  const stray = learner.find((word) => !["--testonly", "--quiet"].includes(word));
  if (stray)
    throw new OptionError(`${stray} cannot be used to score a table, since the saved pipeline has its own flags`);
  const model = await readStage(path, Transformer);
  const columns = settings.has(tableOptions.outputCols) ? settings.get(tableOptions.outputCols) : undefined;
  return (spark) => spark.transform(table, model, output, { ...options, columns });
}
