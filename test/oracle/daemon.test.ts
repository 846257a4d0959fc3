import { resolve } from "node:path";
import { expect, test } from "vitest";
import { exchange, startDaemon } from "../support/daemon.js";
import { scratchFolder } from "../support/scratch.js";
import { runInNetworkNamespace } from "./network-namespace.js";
import { python } from "./python.js";

// The wheel reads examples unasked only if it is given a file.
const NATIVE = [python, "-c", "import sys, vowpalwabbit; vowpalwabbit.Workspace(arg_list=sys.argv[1:]).run_parser()"];

const rounded = (replies) => replies.replace(/\d\.\d+/g, (number) => Number(number).toFixed(5));

test.each([
  ["-f model", "1 'first| a b\n\n0 | b:2\nsave|\n'last| a"],
  ["-f model", "1 | a\n1 save|\nsave|f\nsaved|\nsave|f a\n'last| a\n"],
  ["--oaa 3 --probabilities --loss_function logistic", "1 | a\n3 | b\n'tag| a\n"],
  ["--cb_explore_adf -q sa", "shared |s u\n0:-1:0.5 |a x\n|a y\n\n\nshared |s u\n|a x\n|a y\n\n"],
  ["--csoaa_ldf multiline", "1:1 | a\n2:0 | b\n\n1 | a\n2 | b\n\n"],
  ["--json --chain_hash", '{"_label":1,"a":{"x":"y"}}\n{"_tag":"t","a":{"x":"y"}}\n'],
])("with %s, the replies are those of native VW's daemon", async (flags, input) => {
  const args = [resolve("test/oracle/daemon-replies.mjs"), input, ...NATIVE, ...flags.split(" ")];
  const native = runInNetworkNamespace(process.execPath, args, { cwd: scratchFolder(), timeoutMs: 10_000 });
  expect(native).not.toBe("");
  expect(rounded(await exchange((await startDaemon(flags)).port, input))).toBe(rounded(native));
});
