// Models that native VW trained, changed by Leveret, against what native VW itself gives.
import { afterAll, expect, test } from "vitest";
import { expectClose } from "../support/differential.js";
import { workspace } from "../support/workspace.js";
import { startNativeVw } from "./native-vw.js";

const native = startNativeVw();
afterAll(native.stop);

const rows = (labelOf) =>
  Array.from(
    { length: 60 },
    (_, at) => `${labelOf(at)} |a own${labelOf(at)} x:${1 + (at % 7) / 3} |b w${at % 11}\n`,
  ).join("");

function sides(data) {
  const { leveret, path, read } = workspace({ data });
  const inFolder = (word) => (["data", "model", "larger", "out"].includes(word) ? path(word) : word);
  const output = (flags) => (flags.includes(" out") ? read("out").toString() : undefined);
  return {
    async vw(flags) {
      await native.run(`--quiet -d data ${flags}`.split(" ").map(inFolder));
      return output(flags);
    },
    ours(flags) {
      expect(leveret(`--quiet -d data ${flags}`).status).toBe(0);
      return output(flags);
    },
  };
}

test.each([
  ["--loss_function logistic --binary", (at) => (at % 3 ? 1 : -1), "scores", "-r out"],
  ["", (at) => at % 3, "scores", "-r out"],
  ["--loss_function logistic", (at) => (at % 3 ? 1 : -1), "probabilities", "--link logistic -p out"],
  ["--oaa 3", (at) => 1 + (at % 3), "scores", "--scores -p out"],
  ["--oaa 3 --loss_function logistic", (at) => 1 + (at % 3), "probabilities", "--probabilities -p out"],
  ["--csoaa 2", (at) => `1:${at % 3} 2:1`, "scores", "-r out"],
  ["", (at) => at % 2, undefined, "--min_prediction -3 --max_prediction 0.5 -p out"],
])("a model with %j (%#) gives native VW's numbers", async (flags, labelOf, type, nativeFlags) => {
  const { vw, ours } = sides(rows(labelOf).replace(/own\S+ 2:1/g, "own"));
  await vw(`${flags} -f model`.trim());
  const ourFlags = type ? `--prediction_type ${type} -p out` : nativeFlags;
  expectClose(ours(`-i model -t ${ourFlags}`), await vw(`-i model -t ${nativeFlags}`), ourFlags);
});

test.each([3, 4])(
  "native VW gives the same scores once a class is added to its %i, and learns as we do",
  async (count) => {
    const { vw, ours } = sides(rows((at) => 1 + (at % count)));
    await vw(`--oaa ${count} -q ab -b 8 -f model`);
    ours(`-i model --add_class ${count + 1} --examples 0 -f larger`);
    const scores = await vw("-i larger -t --scores -p out");
    expect(scores.replace(/ \S+$/gm, "")).toBe(await vw("-i model -t --scores -p out"));
    expectClose(ours("-i larger --scores -p out"), await vw("-i larger --scores -p out"), "resuming");
  },
);
