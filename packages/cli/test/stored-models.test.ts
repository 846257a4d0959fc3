import { expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

const EVENT = "shared |s u\n0:-1:0.5 |a p\n|a q\n|a r\n\n";

test("a range given with a model in VW's format changes nothing, as in VW, and is warned of", () => {
  const { leveret } = workspace();
  leveret("-f model --save container", "1 | x\n0 | y\n");
  const score = (file) => leveret(`-i ${file} -t -p stdout --min_prediction 0 --max_prediction 5`, "| x:100\n");
  expect(score("model")).toMatchObject({ stdout: "1\n", warnings: [expect.stringMatching(/range of 0 to 1.*--save/)] });
  expect(score("container")).toMatchObject({ stdout: "5\n", warnings: [] });
});

test("another exploration names the stored one, and the flag that replaces it", () => {
  const { leveret } = workspace();
  leveret("--cb_explore_adf --epsilon 0.1 -q sa -f greedy", EVENT);
  leveret("--cb_explore_adf --softmax -f softmax", EVENT);
  const conflict =
    /conflicts with the model, which was trained with --cb_explore_adf --epsilon 0.1.*--replace_exploration/;
  for (const flags of ["--bag 5", "--cover 3", "--squarecb"]) {
    expect(leveret(`-i greedy ${flags}`, EVENT)).toMatchObject({ status: 1, error: expect.stringMatching(conflict) });
  }
  expect(leveret("-i greedy --softmax", EVENT)).toMatchObject({
    status: 0,
    warnings: [expect.stringMatching(conflict)],
  });
  expect(leveret("-i softmax --bag 2", EVENT).error).toMatch(/trained with --softmax.*--replace_exploration/);
});

test("--prediction_type writes one line for each example, with its tag", () => {
  const { leveret } = workspace();
  const predictions = (flags, data, type) => {
    leveret(`${flags} -f model`, data);
    return leveret(`-i model -t -p stdout --prediction_type ${type}`, data).stdout;
  };
  expect(predictions("--loss_function logistic --binary", "1 'one | x\n", "probabilities")).toMatch(
    /^0\.[5-9]\d+ one\n$/,
  );
  expect(predictions("--oaa 2 --named_labels a,b", "a | x\n", "scores")).toMatch(/^a:0\.\d+ b:-0\.\d+\n$/);
  expect(predictions("--csoaa 3", "1:1 3:2 | x\n", "scores")).toMatch(/^1:0\.\d+ 3:[\d.]+\n$/);
  expect(predictions("--cb_adf", EVENT, "scores")).toMatch(/^0:-[\d.]+ 1:\S+ 2:\S+\n$/);
  expect(predictions("--cb_explore_adf --epsilon 0.3", EVENT, "probabilities")).toBe("0:0.8 1:0.1 2:0.1\n");
});

test("a model that explores gives its predicted costs once its exploration is taken off", () => {
  const { leveret } = workspace();
  leveret("--cb_explore_adf -q sa -f explorer", EVENT);
  leveret("--cb_adf -q sa -f ranker", EVENT);
  const scores = (flags) => leveret(`${flags} -t -p stdout --prediction_type scores`, EVENT).stdout;
  expect(scores("-i ranker")).toMatch(/^0:-/);
  expect(scores("-i explorer --replace_exploration --cb_adf")).toBe(scores("-i ranker"));
});

test("--autolink warns only where its numbers are not VW's", () => {
  const { leveret } = workspace();
  const warnings = (flags) => leveret(flags, "1 | x\n").warnings;
  expect(warnings("--autolink 2")).toEqual([expect.stringContaining("does not give VW's numbers")]);
  for (const flags of ["--autolink 1", "--autolink 2 --sgd"]) expect(warnings(flags)).toEqual([]);
});
