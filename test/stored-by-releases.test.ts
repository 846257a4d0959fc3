// Whatever a release stored opens with the same scores. Each release wrote its stored.json.gz itself: models of every
// family of learner in both formats, bandits of every policy, and every stage, each with what it then predicted.
import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Bandit, Estimator, Evaluator, Learner, loadStage, Stage, tableFromArrow } from "../dist/index.js";
import { expectClose } from "./support/expect-close.js";

const lenient = { onWarning() {} };
const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));
const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (ArrayBuffer.isView(item) ? Array.from(item) : item)));

describe.each(readdirSync("test/releases"))("stored by %s", (release) => {
  const { learners, bandits, stages } = JSON.parse(gunzipSync(readFileSync(`test/releases/${release}/stored.json.gz`)));

  test.each(learners)("a learner of $name, with $flags", ({ examples, files }) => {
    expect(files).not.toEqual([]);
    for (const { bytes, given, predicted, learned } of files) {
      const learner = Learner.load(bytesOf(bytes), given, lenient);
      expect(asJson(examples.map((example) => learner.predict(example)))).toEqual(predicted);
      if (learned) expectClose(asJson(examples.map((example) => learner.learn(example))), learned, 1e-5);
    }
  });

  test.each(bandits)("a bandit with the policy $policy, and events that wait", ({ bytes, ranked, rankedAfter }) => {
    const bandit = Bandit.load(bytesOf(bytes), { clock: () => 0, ...lenient });
    const actions = [{ id: "news" }, { id: "music" }, { id: "sport" }];
    const rank = (id) => [0, 1, 2].map((at) => bandit.rank({ user: { kind: `k${at}` } }, actions, id + at).ranking);
    expectClose(rank("a"), ranked, 1e-6);
    expect(bandit.reward("e28", 1)).toBe(true);
    bandit.flush();
    expectClose(rank("b"), rankedAfter, 1e-5);
  });

  test.each(stages)("the stage $name", async ({ estimator, bytes, table, result }) => {
    if (estimator) expect(loadStage(bytesOf(estimator), Stage)).toBeInstanceOf(Estimator);
    const [stage, rows] = [loadStage(bytesOf(bytes), Stage), await tableFromArrow(bytesOf(table))];
    if (stage instanceof Evaluator) return expectClose(stage.evaluate(rows), result, 1e-12);
    const columns = Object.keys(result[0]);
    expect(columns).not.toEqual([]);
    expectClose(
      asJson(
        stage
          .transform(rows)
          .select(...columns)
          .toRows(),
      ),
      result,
      1e-6,
    );
  });
});
