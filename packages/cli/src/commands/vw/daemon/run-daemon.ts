import { type Catalog, type Engine, inputOptions, type Settings, trainingOptions } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { clusterOptions } from "../../../options/cluster-options.js";
import { fileOptions, inertOptions, reportOptions } from "../../../options/command-options.js";
import { daemonOptions } from "../../../options/daemon-options.js";
import { announceReady, RunFiles, startInBackground } from "../../../terminal/background.js";
import { stopSignal } from "../../../terminal/signals.js";
import { ServerLog } from "../../../terminal/terminal.js";
import { openEngine, warnerFor } from "../io/open-engine.js";
import { OutputFiles } from "../io/output-files.js";
import { summary } from "../io/summary.js";
import { LineServer } from "./line-server.js";
import { Responder } from "./responder.js";

/** What `vw --daemon` does: answers clients until SIGTERM, SIGINT or SIGHUP, and then writes the model. Returns the status. */
export async function runDaemon(catalog: Catalog, given: Settings, args: readonly string[]): Promise<number> {
  const settings = daemonSettings(given);
  if (!settings.get(daemonOptions.foreground)) return startInBackground(["--foreground", ...args]);

  const log = new ServerLog();
  const isQuiet = settings.get(trainingOptions.quiet) || settings.get(reportOptions.driverOutputOff);
  const report = (text: string): void => {
    if (!isQuiet) log.print(settings.get(reportOptions.driverOutput), text);
  };
  const files = new OutputFiles(settings, log);
  const engine = openEngine(catalog, settings, log, warnerFor(settings, log));
  const { layers, stats } = engine.stack;
  for (const { layer } of layers) layer.beginRun?.({ passes: 1, holdsOut: false });
  if (settings.get(reportOptions.dryRun)) return 0;

  const writeModels = (): void => {
    try {
      files.writeModels(engine);
    } finally {
      files.discard();
    }
  };
  const responder = new Responder(engine, settings.get(daemonOptions.maxExampleBytes), () => {
    if (!files.hasBinaryModel) throw new OptionError("the daemon has no file to save to; start it with -f or --save");
    writeModels();
  });
  const server = new LineServer(responder, settings.get(daemonOptions.maxClients));
  const runFiles = new RunFiles();
  let closed: Promise<void> | undefined;
  try {
    const stopped = stopSignal();
    const { address, port } = await listen(server, engine);
    runFiles.write(settings.get(daemonOptions.pidFile), process.pid);
    runFiles.write(settings.get(daemonOptions.portFile), port);
    report(`listening on ${address} port ${port}${engine.stack.training ? "" : ", testing only"}\n`);
    announceReady();
    await stopped;

    closed = server.close();
    // The daemon's whole run is one pass, so its model is the one that a file of the same examples gives.
    stats.passes++;
    for (const { layer } of layers) await layer.endPass?.();
    writeModels();
    engine.warnings.summarize();
    report(summary(engine, { stopping: undefined, stoppedEarly: false }));
    return 0;
  } finally {
    await (closed ?? server.close());
    for (const { layer } of layers) layer.endRun?.();
    runFiles.remove();
  }
}

function listen(server: LineServer, { settings, warnings }: Engine): ReturnType<LineServer["listen"]> {
  const host = settings.get(daemonOptions.host) ?? "127.0.0.1";
  return server.listen(host, settings.get(daemonOptions.port), (message) => warnings.advise("accept", message));
}

/** Refuses what only a run over a file can do. */
function daemonSettings(given: Settings): Settings {
  const { data, validation, encoding, cacheFile, savePerPass, predictions, rawPredictions, explain } = fileOptions;
  const { passes, holdoutAfter, examples, cache, killCache, strictParse } = trainingOptions;
  const settings = given.copy();
  settings.imply(daemonOptions.daemon);
  settings.refuseTogether(daemonOptions.daemon, data, validation, encoding, cacheFile, cache, killCache);
  settings.refuseTogether(daemonOptions.daemon, passes, savePerPass, holdoutAfter, examples, inputOptions.csv);
  settings.refuseTogether(daemonOptions.daemon, predictions, rawPredictions, explain, fileOptions.auditRegressor);
  settings.refuseTogether(daemonOptions.daemon, fileOptions.extraMetrics);
  settings.refuseTogether(daemonOptions.daemon, reportOptions.audit, reportOptions.progress, inertOptions.noDaemon);
  settings.refuseTogether(daemonOptions.daemon, ...Object.values(clusterOptions));
  settings.refuseTogether(daemonOptions.lenientParse, strictParse);
  // A client cannot see warnings in the log, and a misread line would change the model for all clients.
  if (!settings.get(daemonOptions.lenientParse)) settings.imply(strictParse);
  return settings;
}
