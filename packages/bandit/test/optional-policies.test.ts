// What the differential test cannot hold to native VW: messages, and results where VW is wrong or has none.
import fc from "fast-check";
import { Bandit, Learner, learnerMetrics, OptionError } from "leveret";
import { expect, test } from "vitest";
import { tasteLog } from "../../../test/support/policy-logs.js";
import { Random, SeededNormals } from "../../learner/dist/internal.js";
import { SymmetricEigen } from "../dist/reductions/large-action-space/symmetric-eigen.js";

function trained(flags: string, lines: readonly string[]) {
  const warnings = [];
  const learner = new Learner(`-b 14 ${flags}`, { onWarning: (message) => warnings.push(message) });
  for (const line of lines) learner.learn(line);
  return { learner, warnings };
}
const asked = (user: number) => `shared |user u${user}\n|action a0\n|action a1\n|action a2`;
const choicesOf = (learner) => [0, 1, 2].map((user) => learner.predict(asked(user))[0].action);

test.each(["--automl 3", "--automl 4 --cb_type dr"])(
  "%s finds the interaction, and writes its champion alone",
  (flags) => {
    const search = `--cb_explore_adf --oracle_type one_diff_inclusion --default_lease 300 --predict_only_model ${flags}`;
    const { learner, warnings } = trained(search, tasteLog(1500));
    expect(warnings).toEqual([]);
    expect(learnerMetrics(learner).automl.total_champ_switches).toBeGreaterThan(0);
    expect(choicesOf(learner)).toEqual([0, 1, 2]);
    const champion = Learner.load(learner.getModel());
    expect(champion.options).toMatchObject({ interactions: ["au"], bits: 12 });
    expect(champion.options.automl).toBeUndefined();
    for (const event of tasteLog(5, { seed: 7 })) expect(champion.predict(event)).toEqual(learner.predict(event));
  },
);

test("--epsilon_decay follows a change that its first model is too slow for, and explores more after it", () => {
  const flags =
    "--cb_explore_adf --epsilon_decay --model_count 4 --bonferroni_denominator 1 --shift_model_bounds 20 -q ua --power_t 1 -l 2";
  const { learner } = trained(`${flags} --predict_only_model`, tasteLog(3000, { changeAt: 1000 }));
  expect(choicesOf(learner)).toEqual([1, 2, 0]);
  expect(3 * learner.predict(asked(0))[2].probability).toBeGreaterThan(1.1 * 3001 ** (-1 / 3));
  expect(choicesOf(Learner.load(learner.getModel()))).toEqual([1, 2, 0]);
});

test("--large_action_space keeps one action of each kind, however many repeat it", () => {
  const learner = new Learner(
    { cbExploreAdf: true, largeActionSpace: true, maxActions: 6, noConstant: true },
    { onWarning() {} },
  );
  const actions = Array.from({ length: 300 }, (_, at) => ({ item: { kind: `k${Math.floor(at / 60)}` } }));
  const ranking = learner.predict({ actions });
  expect(ranking).toHaveLength(300);
  const offered = ranking.filter(({ probability }) => probability > 0).map(({ action }) => action);
  expect(offered.sort((a, b) => a - b)).toEqual([0, 60, 120, 180, 240]);
  expect(learnerMetrics(learner)).toHaveProperty("cb_explore_adf_large_action_space");
});

test.each([undefined, {}, "model"])("learnerMetrics says that %j is no learner", (value) => {
  expect(() => learnerMetrics(value)).toThrow(/takes a Learner, not /);
});

test("the eigenvectors of any symmetric matrix are orthonormal, and each is only scaled by it", () => {
  const entries = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 49, maxLength: 49 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), entries, (size, list) => {
      const eigen = new SymmetricEigen(size);
      const places = [...Array(size).keys()];
      const rows = places.map((i) => places.map((j) => list[7 * Math.min(i, j) + Math.max(i, j)]));
      eigen.matrix.set(rows.flat());
      eigen.solve();
      const vectors = places.map((i) => [...eigen.vectors.subarray(i * size, (i + 1) * size)]);
      const dot = (a, b) => a.reduce((sum, x, at) => sum + x * b[at], 0);
      const errors = places.flatMap((i) =>
        places.flatMap((j) => [
          dot(vectors[i], vectors[j]) - Number(i === j),
          dot(rows[j], vectors[i]) - eigen.values[i] * vectors[i][j],
        ]),
      );
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-10);
    }),
  );
});

test("normal draws for many seeds at once are those of the generator", () => {
  const half = fc.noBias(fc.nat(2 ** 24 - 1));
  fc.assert(
    fc.property(fc.array(fc.tuple(half, half), { maxLength: 1500, size: "max" }), (seeds) => {
      const [highs, lows] = [0, 1].map((half) => Int32Array.from(seeds, (seed) => seed[half]));
      const values = Float32Array.from(seeds, (_, at) => 1 + (at % 3));
      const drawn = seeds.map(([high, low], at) => values[at] * new Random(BigInt(high * 2 ** 24 + low + 8)).normal());
      expect(new SeededNormals().dot({ highs, lows, values, count: seeds.length }, 8)).toBeCloseTo(
        drawn.reduce((a, b) => a + b, 0),
        3,
      );
    }),
  );
});

test("--exclude_eval keeps the policies' choices from the learned policy", () => {
  const lines = Array.from({ length: 200 }, (_, at) => {
    const [advised, taken] = [1 + (at % 2), 1 + ((at >> 1) % 2)];
    return `${taken}:${Number(taken !== advised)}:0.5 |p advice:${advised}`;
  });
  const actionsUnder = (more: string) => {
    const { learner } = trained(`--multiworld_test p --learn 2 --cb_type ips ${more}`, lines);
    expect(learner.predict("|p advice:1").costs).toEqual([0]);
    return new Set([1, 2].map((advised) => learner.predict(`|p advice:${advised}`).action));
  };
  expect(actionsUnder("").size).toBe(2);
  expect(actionsUnder("--exclude_eval").size).toBe(1);
});

test.each(["--automl 2", "--epsilon_decay -q ::", "--large_action_space --max_actions 2 -q ::", "--rnd 1 -q ::"])(
  "a Bandit learns with %s",
  (flags) => {
    const bandit = new Bandit({ policy: `--cb_explore_adf ${flags}`, seed: 1 });
    const actions = ["a", "b", "c"].map((id) => ({ id, features: { item: { id } } }));
    let late = 0;
    for (let event = 0; event < 400; event++) {
      const { eventId, action } = bandit.rank({ user: { plan: "free" } }, actions);
      bandit.reward(eventId, Number(action.id === "b"));
      if (event >= 300 && action.id === "b") late++;
    }
    expect(late).toBeGreaterThan(60);
  },
);

test.each([
  ["--cb_explore_adf --automl 2", ["0:0.5:0.5 |a x\n|a y"], "only on costs from -1 to 0"],
  ["--cb_explore_adf --automl 2 -q ab", [], "--quadratic has no effect under --automl"],
  ["--cb_explore_adf --epsilon_decay --epsilon 0.1", [], "sets epsilon itself"],
  ["--warm_cb 3 --loss1 2", [], "learns nothing without"],
  ["--multiworld_test p", ["1:0:0.5 |p old:1.5"], "1.5, which is no action"],
  ["--cb_explore_adf --rnd 1 -t", [], "other random functions"],
])("%s is warned of", (flags, lines, cause) => {
  expect(trained(flags, lines).warnings).toEqual([expect.stringContaining(cause)]);
});

test.each([
  ["--cb_explore_adf --automl 2 --sparse_weights", "--automl cannot be used with --sparse_weights"],
  ["--cb_explore_adf --automl 2 --cover 2", "--automl cannot be used with --cover"],
  ["--cb_explore 3 --epsilon_decay", "--epsilon_decay cannot be used with --cb_explore"],
  ["--cb_explore_adf --model_count 2", "--model_count needs --epsilon_decay"],
  ["--cb_adf --large_action_space", "--large_action_space needs --cb_explore_adf"],
  ["--cb_explore_adf --large_action_space --bag 2", "--large_action_space cannot be used with --bag"],
  ["--cb_explore_adf --synthcover --softmax", "--synthcover cannot be used with --softmax"],
  ["--cb_explore_adf --synthcover --rnd 1", "--synthcover cannot be used with --rnd"],
  ["--cb_dro", "--cb_dro needs --cb_explore_adf or --cb_adf"],
  ["--warm_cb 3 --overwrite_label 4", "not one of the 3 classes"],
  ["--warm_cb 3 --warm_cb_cs --corrupt_prob_warm_start 0.5", "--warm_cb_cs cannot be used with"],
  ["--multiworld_test p --learn 2 --cb 3", "--learn 2 cannot be used with --cb 3"],
])("%s is refused", (flags, cause) => {
  expect(() => new Learner(flags)).toThrow(OptionError);
  expect(() => new Learner(flags)).toThrow(cause);
});
