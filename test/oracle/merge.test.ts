import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { drawsFrom } from "../support/bandit-logs.js";
import { expectClose, expectSameUse, leveret, useWith } from "../support/differential.js";
import { fileText } from "../support/learner-spec.js";
import { tasteLog } from "../support/policy-logs.js";
import { scratchFiles } from "../support/scratch.js";
import { startNativeVw } from "./native-vw.js";
import { askPython } from "./python.js";

const native = startNativeVw();
afterAll(native.stop);
const file = scratchFiles();

/** Each shard has words that the others lack. */
const linesWith = (label: (word: number) => string) => (count: number, seed: number) => {
  const draw = drawsFrom(seed);
  return Array.from({ length: count }, () => {
    const [word, other] = [Math.floor(12 * draw()), seed + Math.floor(4 * draw())];
    return `${label(word)} |a w${word} x:${(seed * draw()).toFixed(2)} |b w${other}`;
  });
};
const numbers = { examples: linesWith((word) => String(word / 4 - 1)) };
const classes = { examples: linesWith((word) => String(1 + (word % 3))) };
const events = { examples: (count: number, seed: number) => tasteLog(count, { seed }), multiline: true };

const JOBS = [
  ["", numbers],
  ["-q ab", numbers],
  ["--sgd -l 0.05", numbers],
  ["--adaptive", numbers],
  ["--oaa 3", classes],
  ["--cb_explore_adf -q ua", events],
  ["--cb_adf --rank_all --cb_type dr -q ua", events],
] as const;

test.each(JOBS.flatMap((job) => [[...job, false] as const, [...job, true] as const]))(
  "merging %s gives the model of native VW's merge_models (case %#)",
  async (flags, spec, hasBase) => {
    const train = async (name: string, count: number, seed: number, ...more: string[]) => {
      const data = file("data", fileText(spec, spec.examples(count, seed)));
      await native.run([...more, "--quiet", "-d", data, "-f", file(name)]);
      return file(name);
    };
    // merge_models takes every model to have the default -b.
    const start = flags.split(" ").filter(Boolean);
    const base = hasBase ? await train("base", 30, 1, ...start) : undefined;
    const models = [];
    for (const [shard, count] of [20, 70, 45].entries()) {
      const from = base ? ["-i", base, "--preserve_performance_counters"] : start;
      models.push(await train(`shard${shard}`, count, shard + 2, ...from));
    }
    askPython(fileURLToPath(new URL("merge_models.py", import.meta.url)), [{ models, base, output: file("theirs") }]);
    await leveret(["merge", ...models, ...(base ? ["--base", base] : []), "-o", file("ours")]);

    const later = { flags: [], second: spec.examples(25, 3) };
    const [ours, theirs] = ["ours", "theirs"].map((name) => readFileSync(file(name)));
    const expected = await useWith(native.run, spec, later, theirs);
    expect(new Set(expected.tested.split("\n")).size).toBeGreaterThan(2);
    expectSameUse(await useWith(native.run, spec, later, ours), expected, "our merged model");

    const totalsOf = async (name: string) => {
      const args = ["-i", file(name), "--preserve_performance_counters", "--readable_model", file("text")];
      await native.run([...args, "--quiet", "-d", file("empty", "")]);
      return readFileSync(file("text"), "utf8")
        .match(/^(t|sum_loss|weighted_\w+|example_number|total_\w+) .*$/gm)
        .join();
    };
    expectClose(await totalsOf("ours"), await totalsOf("theirs"), "the totals");
  },
);
