import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { runInNetworkNamespace } from "./network-namespace.js";
import { python } from "./python.js";

const ROWS = 50;

function runScript(name, args, cwd = ".") {
  const script = fileURLToPath(new URL(name, import.meta.url));
  return JSON.parse(runInNetworkNamespace(process.execPath, [script, ...args], { cwd }));
}

/** Each shard has one feature of its own, whose index is its rank plus 100, and others that all share. */
function train(kinds) {
  const folder = scratchFolder();
  for (const rank of kinds.keys()) {
    const rows = Array.from({ length: ROWS }, (_, i) => `${(i % 3) + rank} | ${100 + rank} a${i % 3} b${i % 7}\n`);
    writeFileSync(join(folder, `${rank}.vw`), rows.join(""));
  }
  // At 20 bits a vector is 16 MB, more than the sockets' buffers hold.
  return runScript("allreduce-tree.mjs", [JSON.stringify({ python, kinds, bits: 20 })], folder).map((weights, rank) => {
    if (weights) return weights;
    const rows = readFileSync(join(folder, `${rank}.txt`), "utf8").matchAll(/^(\d+):(\S+)/gm);
    return Object.fromEntries([...rows].map(([, index, weight]) => [index, Number(weight)]));
  });
}

test.each([
  [["native", "native"]],
  [["leveret", "native"]],
  [["native", "leveret"]],
  [["leveret", "native", "leveret", "leveret", "native"]],
])("%j train one model through our coordinator", (kinds) => {
  const natives = [...kinds.keys()].filter((rank) => kinds[rank] === "native");
  const models = train(kinds);
  const model = models[natives[0]];
  for (const rank of natives) expect(model[100 + rank]).toBeGreaterThan(0);
  for (const weights of models) {
    expect(Object.keys(weights)).toEqual(Object.keys(model));
    for (const index of Object.keys(model)) expect(weights[index]).toBeCloseTo(model[index], 4);
  }
});

test.each([
  [[], "127.0.0.1"],
  [["192.0.2.1"], "192.0.2.1"],
])("given the address %j, the coordinator and a node listen on %s alone", (args, address) => {
  expect(runScript("allreduce-listeners.mjs", args)).toEqual([address, address]);
});
