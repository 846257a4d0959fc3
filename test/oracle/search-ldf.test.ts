import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SearchLearner } from "leveret";
import { expect, test } from "vitest";
import { drawsFrom } from "../support/bandit-logs.js";
import { expectClose, leveret } from "../support/differential.js";
import { scratchFiles } from "../support/scratch.js";
import { askPython } from "./python.js";

const file = scratchFiles();
const native = (...jobs) => askPython(fileURLToPath(new URL("search_ldf.py", import.meta.url)), jobs);

/** Each step is a word, the tags on offer for it, and the index of the right one, which also depends on the last. */
function sentences(count: number, seed: number) {
  const draw = drawsFrom(seed);
  return Array.from({ length: count }, () => {
    let last = 0;
    return Array.from({ length: 2 + Math.floor(4 * draw()) }, () => {
      const word = Math.floor(8 * draw());
      const ids = [3, 7, 12, 20].slice(word % 2, 3 + (word % 3));
      last = (word + Number(last === 1)) % ids.length;
      return [`w${word}`, ids, last];
    });
  });
}

const tagger = (search, sentence, isKnown) =>
  sentence.map(([word, ids, oracle], key) => {
    const actions = ids.map((id) => ({ word: { [word]: 1 }, tag: { [`t${id}`]: 1 } }));
    const chosen = search.predict(actions, isKnown && oracle, { ids, key });
    if (isKnown) search.loss(Number(chosen !== oracle));
    return ids[chosen];
  });

async function weightsOf(model: string): Promise<string> {
  await leveret(["-i", model, "--quiet", "--no_stdin", "--predict_only_model", "--readable_model", file("text")]);
  return readFileSync(file("text"), "utf8").replace(/ --random_seed \d+\nChecksum.*/, "");
}

test.each([
  "--csoaa_ldf m",
  "--csoaa_ldf mc --search_rollout none",
  "--csoaa_ldf m --search_rollin learn --search_rollout learn",
  "--csoaa_ldf m --search_max_quad_ngram_length 1",
])("--search 0 %s learns native VW's weights, and models pass both ways", async (more) => {
  const flags = `--search 0 --search_task hook -q wt -b 14 ${more}`;
  const [train, unseen] = [sentences(40, 1), sentences(15, 2)];
  const learner = new SearchLearner(tagger, flags);
  for (const sentence of train) learner.learn(sentence, true);
  const ours = file("ours", learner.getModel());
  const [expected, withOurs] = native(
    { flags: flags.split(" "), train, test: unseen, output: file("theirs") },
    { flags: ["-i", ours], train: [], test: unseen },
  );

  expectClose(await weightsOf(ours), await weightsOf(file("theirs")), "the weights");
  expect(withOurs).toEqual(expected);
  for (const model of [learner, SearchLearner.load(readFileSync(file("theirs")), tagger)]) {
    expect(unseen.map((sentence) => model.predict(sentence))).toEqual(expected);
  }
});
