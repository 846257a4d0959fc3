import {
  type Catalog,
  type DataSource,
  type Engine,
  type Example,
  formatFixed,
  holdoutRule,
  type Settings,
  type TrainingHooks,
  trainingOptions,
} from "@leveret/learner/internal";
import { type ExampleInput, readCachedExamples, readExamples, standardInput } from "@leveret/learner/internal-node";
import { fileOptions, reportOptions } from "../../../options/command-options.js";
import type { Terminal } from "../../../terminal/terminal.js";
import { writeExplanation } from "../io/insight-files.js";
import { openEngine, warnerFor } from "../io/open-engine.js";
import { OutputFiles } from "../io/output-files.js";
import { banner, DUPLICATES_DROPPED, dropsDuplicates, summary } from "../io/summary.js";
import { auditRegressor } from "./audit-regressor.js";
import { cachesToRead, warnOfUnreadInput } from "./cache-files.js";
import { checkFirstPass, warnOfEmptyValidation } from "./check-data.js";
import { checkClusterFlags } from "./cluster-node.js";
import { ProgressTable, TABLE_HEADING } from "./progress-table.js";
import { trainInMode } from "./run-mode.js";
import { runSaveCommand } from "./save-command.js";

const STANDARD_INPUT = "standard input";
const STREAMED = [
  fileOptions.predictions,
  fileOptions.rawPredictions,
  fileOptions.explain,
  fileOptions.auditRegressor,
  fileOptions.extraMetrics,
];

/** What `vw` does: learns from the data or predicts for it, reports, and writes the files that are asked for. */
export async function runTraining(
  catalog: Catalog,
  settings: Settings,
  terminal: Terminal,
  flagWarnings = 0,
): Promise<void> {
  checkClusterFlags(settings);
  const warn = warnerFor(settings, terminal);
  const files = new OutputFiles(settings, terminal);
  const isQuiet = settings.get(trainingOptions.quiet) || settings.get(reportOptions.driverOutputOff);
  const report = (text: string): void => {
    if (!isQuiet) terminal.print(settings.get(reportOptions.driverOutput), text);
  };
  const inform = (message: string): void => {
    // As in VW, these go to standard output unless the log is sent elsewhere by name.
    const { logOutput } = reportOptions;
    const channel = settings.has(logOutput) && settings.get(logOutput) === "stderr" ? "stderr" : "stdout";
    if (settings.get(trainingOptions.quiet) || settings.get(reportOptions.logLevel) !== "info") return;
    terminal.print(channel, `[info] ${message}\n`);
  };
  try {
    const engine = openEngine(catalog, settings, terminal, warn);
    const { task, stack } = engine;
    if (dropsDuplicates(engine.settings)) inform(DUPLICATES_DROPPED);
    report(banner(engine));
    if (settings.get(reportOptions.dryRun)) return;
    await warnOfUnreadInput(settings, warn);

    const [predictions, raw, explanations, audit, metricsFile] = STREAMED.map((option) => {
      const path = settings.get(option);
      return path === undefined ? undefined : files.open(path);
    });
    if (audit) {
      await auditRegressor(engine, dataOf(settings), audit, report);
      return files.commit(audit, false);
    }
    const validationPath = settings.get(fileOptions.validation);
    const validation =
      validationPath === undefined
        ? undefined
        : readExamples(validationPath, { encoding: settings.get(fileOptions.encoding) });
    const holdsOut = !validation && holdoutRule(engine.settings, task.multiline) !== undefined;
    const ownHeading = stack.layers.find(({ layer }) => layer.heading)?.layer.heading;
    const metrics =
      metricsFile && new (await import("../io/extra-metrics.js")).ExtraMetrics(engine, settings, flagWarnings);
    const data = dataOf(settings, metrics?.watch);
    const source = sourceOf(settings);
    const isFromStdin = source === STANDARD_INPUT || source === "/dev/stdin";
    report(ownHeading ?? task.heading ?? TABLE_HEADING);
    if (raw && !task.writeRaw) engine.warnings.advise("no-raw", "this learner has no raw predictions for -r to write");
    const writes = Boolean(raw ?? predictions ?? explanations ?? metrics);
    const hooksFor = (engine: Engine): TrainingHooks => {
      const { task, stack } = engine;
      const table =
        isQuiet || ownHeading
          ? undefined
          : new ProgressTable(stack.stats, holdsOut, settings.get(reportOptions.progress));
      const onExample = (examples: readonly Example[]): void => {
        metrics?.add(examples);
        if (raw) task.writeRaw?.(examples, raw);
        if (predictions) task.writePrediction(examples, predictions);
        if (table?.isDue) report(table.nextRow(task.progress(examples), task));
        if (explanations) writeExplanation(engine, examples, explanations);
      };
      const onSaveCommand = (tag: string): void => {
        if (runSaveCommand(tag, engine, files, isFromStdin)) report("the model is saved, as the input asks\n");
      };
      let isFirstPass = true;
      return {
        validation,
        actsAsVw: !validation,
        outputNeeds: { wantsPredictions: predictions !== undefined, table },
        report,
        inform,
        onExample: writes || table ? onExample : undefined,
        onlyWhenDue: !writes,
        onSaveCommand,
        onProgress(progress): void {
          files.flush();
          if (!isQuiet) terminal.showProgress(progress);
        },
        onPass(isBest: boolean, validationLoss: number | undefined): void {
          if (isFirstPass) checkFirstPass(engine, source);
          isFirstPass = false;
          if (validationPath !== undefined && validationLoss === undefined)
            warnOfEmptyValidation(engine, validationPath);
          if (validationLoss !== undefined)
            report(`pass ${stack.stats.passes}: validation loss = ${formatFixed(validationLoss, 6)}\n`);
          if (settings.get(fileOptions.savePerPass)) files.writeModels(engine, `.${stack.stats.passes}`);
          if (isBest) files.writeBestModels(engine);
        },
      };
    };
    const { engine: trained, result } = await trainInMode({ catalog, settings, engine, data, hooksFor, warn });
    terminal.endProgress();
    report(summary(trained, result));
    // After an early stop the files already hold the best pass's model.
    if (result.stoppedEarly) files.writeDeferred();
    else files.writeModels(trained);
    if (metrics) metricsFile?.text(await metrics.toJson());
    for (const output of [predictions, raw, explanations, metricsFile]) if (output) files.commit(output, false);
    files.flush();
  } finally {
    terminal.endProgress();
    files.discard();
  }
}

/** The file that the examples are read from, as messages name it. */
function sourceOf(settings: Settings): string {
  const path = cachesToRead(settings)[0] ?? settings.get(fileOptions.data) ?? "-";
  return path === "-" ? STANDARD_INPUT : path;
}

/** `inputOf` gives what to read for a path, or for standard input. */
function dataOf(settings: Settings, inputOf = (path?: string): ExampleInput => path ?? standardInput()): DataSource {
  const [path, encoding] = [settings.get(fileOptions.data), settings.get(fileOptions.encoding)];
  const [cacheFile] = settings.get(fileOptions.cacheFile);
  const caches = cachesToRead(settings);
  if (caches.length > 0) return readCachedExamples(caches);
  if (path !== undefined && path !== "-") return readExamples(inputOf(path), { cacheFile, encoding, name: path });
  if (settings.get(fileOptions.noStdin)) return readExamples((async function* nothing() {})());
  return readExamples(inputOf(undefined), { cacheFile, encoding, name: STANDARD_INPUT });
}
