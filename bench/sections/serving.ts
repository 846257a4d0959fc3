// Requests a second and their latency. The clients run on the same machine, and so share its cores with the server.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNetworkNamespace } from "../../test/oracle/network-namespace.js";
import { built } from "../built.js";
import { median } from "../measure.js";
import { leveret } from "../programs.js";
import { compiled, printedBy } from "../scripts.js";
import { type Section, table } from "../section.js";
import { CLIENTS, type Figures } from "../serving/load.js";
import { ROWS } from "../serving/rows.js";

async function writeModels(learnerPath: string, pipelinePath: string): Promise<void> {
  const learner = new built.Learner();
  for (const { features, label } of ROWS) learner.learn(features, label);
  writeFileSync(learnerPath, learner.getModel());
  const fitted = await new built.Pipeline([
    new built.VowpalWabbitFeaturizer({ inputCols: Object.keys(ROWS[0].features) }),
    new built.VowpalWabbitClassifier(),
  ]).fit(built.Table.fromRows(ROWS.map(({ features, label }) => ({ ...features, label }))));
  writeFileSync(pipelinePath, fitted.save());
}

export const serving: Section = async ({ folder, runs }) => {
  const [model, pipeline, bandit] = ["model", "pipeline", "bandit"].map((name) => join(folder, `serving-${name}`));
  await writeModels(model, pipeline);
  rmSync(bandit, { force: true });
  const [daemon, pool, http] = ["daemon", "pool", "http"].map((name) => compiled(`serving/${name}`));
  const example = [...compiled("../examples/http/main", "serving/example"), pipeline, bandit, "0"];

  const title = `Serving ${CLIENTS} clients on loopback, 20 features a request`;
  const row = table(title, ["Server".padEnd(36), "Requests a second", "Median ms", "p99 ms"]);
  const report = (name: string, measure: () => Figures): void => {
    const all = Array.from({ length: runs }, measure);
    const middle = (figure: keyof Figures): number => median(all.map((figures) => figures[figure]));
    row(name, middle("perSecond").toFixed(0), middle("p50").toFixed(2), middle("p99").toFixed(2));
  };

  for (const [job, ...flags] of [["predict", "-t"], ["learn"]]) {
    const load = (program: readonly string[]) => [...daemon, folder, job, ...program, "-i", model, ...flags];
    report(`--daemon, ${job}`, () => printedBy(load(leveret)));
    if (!process.env.VW) continue;
    // Native VW listens on every interface, so it gets a network of its own.
    const [node, ...args] = load([process.env.VW]);
    report(`native VW's daemon, ${job}`, () => JSON.parse(runInNetworkNamespace(node, args)));
  }
  report("ScoringPool, predict", () => printedBy([...pool, model, "one"]));
  report("ScoringPool, a swap each second", () => printedBy([...pool, model, "swapping"]));
  report("ScoringPool, predictMany of 100", () => printedBy([...pool, model, "many"]));
  report("HTTP, a pipeline's prediction", () => printedBy([...http, "predict", ...example]));
  report("HTTP, rank 10 actions and reward", () => printedBy([...http, "rank", ...example]));
};
