import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Learner } from "../../dist/index.js";
import { scratchFiles } from "../support/scratch.js";
import { COMMAND, noisyLines } from "../support/shards.js";
import { runInNetworkNamespace } from "./network-namespace.js";
import { python } from "./python.js";

const file = scratchFiles();
const shards = [noisyLines(700, 1), noisyLines(300, 2)].map((lines, node) => file(`${node}.vw`, lines));
const probes = noisyLines(50, 3);
const PROGRAMS = { leveret: [process.execPath, COMMAND], native: [python, "-m", "vowpalwabbit"] };
const NATIVE = ["native", "native"];

/** For each tree, each node's log and its model's predictions. */
function train(trees, flags) {
  const modelOf = (tree, node) => file(`${tree}-${node}.model`);
  const jobs = trees.map((kinds, tree) =>
    kinds.map((kind, node) => [
      ...PROGRAMS[kind],
      "-d",
      shards[node],
      "-f",
      modelOf(tree, node),
      "-k",
      "-c",
      ...flags.split(" "),
    ]),
  );
  const script = fileURLToPath(new URL("cluster-jobs.mjs", import.meta.url));
  const logs = JSON.parse(
    runInNetworkNamespace(process.execPath, [script, JSON.stringify({ command: COMMAND, jobs })]),
  );
  return logs.map((own, tree) =>
    own.map((log, node) => {
      const learner = Learner.load(readFileSync(modelOf(tree, node)), "-t");
      return { log, predictions: probes.map((line) => learner.predict(line)) };
    }),
  );
}

test.each([
  ["-q ui --passes 30 -l 20", ["leveret", "native"]],
  ["--adaptive --passes 3 --holdout_off --l2 1e-5", ["native", "leveret"]],
  ["--sgd -l 0.05 --passes 2", ["leveret", "native"]],
  ["--bfgs --predict_only_model --l2 1 --passes 6", ["native", "leveret"]],
])("under %s, two Leveret nodes, and the tree %j, give the predictions of two native nodes", (flags, mixed) => {
  const [native, ...others] = train([NATIVE, ["leveret", "leveret"], mixed], flags);
  for (const nodes of others) {
    for (const [node, { predictions, log }] of nodes.entries()) {
      const gaps = predictions.map((value, at) => Math.abs(value - native[node].predictions[at]));
      expect(Math.max(...gaps)).toBeLessThan(1e-4);
      expect(log).toContain(/passes used = \d+\n/.exec(native[node].log)[0]);
    }
  }
});
