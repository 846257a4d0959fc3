import { describe, expect, test } from "vitest";
import { Learner, OptionError } from "../dist/index.js";

const LINES = [
  "1 |user age:0.5 country:DE |ad id:a7",
  "-1 |user age:2 country:FR |ad id:b2",
  "1 |user country:DE |ad id:b2",
];
const EXAMPLE = { user: { age: 0.5, country: "DE" }, ad: { id: "b2" } };
const featuresOf = (learner, example) =>
  learner
    .explain(example)[0]
    .contributions.map(({ namespace, feature }) => `${namespace}^${feature}`)
    .sort();

function trained(options, lines = LINES) {
  const learner = new Learner(options);
  for (const line of lines) learner.learn(line);
  return learner;
}

describe("feature options", () => {
  test("affixes and spelling are the same for text and objects", () => {
    const learner = trained({ affix: "+2w,-3w", spelling: "w", noConstant: true }, ["1 |w Running42"]);
    expect(featuresOf(learner, "|w Running42")).toEqual([
      "affix^w+2=Ru",
      "affix^w-3=g42",
      "spelling^w_Aaaaaaa00",
      "w^Running42",
    ]);
    expect(learner.predict({ w: { Running42: 1 } })).toBe(learner.predict("|w Running42"));
    expect(learner.predict("|w Rust")).toBeGreaterThan(0);
  });

  test("--redefine applies before --ignore and interactions", () => {
    const learner = new Learner("--redefine x:=: --redefine y:=ab --ignore x -q yy --noconstant");
    expect(featuresOf(learner, { a: { p: 1 }, c: { q: 1 } })).toEqual(["a*a^p*p", "a^p"]);
  });

  test("a limit keeps the lowest indices, once each", () => {
    expect(featuresOf(new Learner({ featureLimit: 2, noConstant: true }), "| 9 3 3 5")).toEqual(["^3", "^5"]);
  });

  test.each([
    ["--sort_features --ngram 2", /--ngram cannot be used with --sort_features/],
    ["--random_weights --normal_weights", /--random_weights cannot be used with --normal_weights/],
    ["--freeze_zero_weights --ftrl", /cannot be used with --ftrl/],
    ["--affix +9", /a length from 1 to 7/],
    ["--redefine ab", /N:=S/],
    ["-b 32", /--sparse_weights/],
  ])("%s fails at construction", (flags, message) => {
    expect(() => new Learner(flags)).toThrow(OptionError);
    expect(() => new Learner(flags)).toThrow(message);
  });
});

describe("weights", () => {
  test("sparse weights give the dense model, through several growths of their table", () => {
    const lines = Array.from({ length: 500 }, (_, row) => `${row % 5} |a w${row} x${row % 9}:2 |b y${row % 31}`);
    const [dense, sparse] = ["", "--sparse_weights"].map((flag) => trained(`-q ab -b 12 ${flag}`, lines));
    expect(Buffer.compare(sparse.getModel(), dense.getModel())).toBe(0);
  });

  test("32 bits take memory only for what is used", () => {
    const before = process.memoryUsage().arrayBuffers;
    const learner = trained({ sparseWeights: true, bits: 32, keepNames: true }, ["1 | 4294967295"]);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
    expect(Learner.load(learner.save()).weights()).toContainEqual(
      expect.objectContaining({ feature: "4294967295", index: 2 ** 32 - 1 }),
    );
  });

  test("truncated normal weights lie within two deviations", () => {
    const sizes = (flag) => new Learner(`${flag} -b 12 --keep_names`).weights().map(({ weight }) => Math.abs(weight));
    expect(Math.max(...sizes("--normal_weights"))).toBeGreaterThan(2.5);
    expect(Math.max(...sizes("--truncated_normal_weights"))).toBeLessThan(2.1);
  });

  test("frozen zeros stay zero while the rest learn", () => {
    const mask = trained({ noConstant: true }, ["1 | a"]);
    const learner = Learner.load(mask.save(), { freezeZeroWeights: true });
    learner.learn("3 | a b");
    expect(learner.predict("| b")).toBe(0);
    expect(learner.predict("| a")).toBeGreaterThan(mask.predict("| a"));
  });
});

describe("seeing inside", () => {
  test("weights have names after several passes, and after saving", async () => {
    const learner = new Learner({ keepNames: true, passes: 3, holdoutOff: true, interactions: [["user", "ad"]] });
    await learner.fit(LINES);
    const weights = Learner.load(learner.save()).weights();
    expect(weights).toEqual(learner.weights());
    expect(weights.every(({ feature }) => feature !== undefined)).toBe(true);
    const { namespace, feature, index, weight } = learner
      .explain(EXAMPLE)[0]
      .contributions.find((row) => row.namespace === "ad*user");
    expect(weights).toContainEqual({ namespace, feature, index, weight });
    expect(weights.map((row) => Math.abs(row.weight))).toEqual(
      weights.map((row) => Math.abs(row.weight)).sort((a, b) => b - a),
    );
  });

  test("names are opt-in", () => {
    expect(() => trained({}).weights()).toThrow(/keepNames/);
  });

  test.each([
    "",
    "-q ua",
    "--l1 0.01 --l2 0.1",
    "--ftrl",
    "--ngram 2",
    "--sparse_weights --random_weights",
    "--ignore_linear u -q ua",
    "--lrq ua2",
  ])("contributions sum to the raw score under %j, and explaining changes nothing", (flags) => {
    const learner = trained(`${flags} --min_prediction -50 --max_prediction 50`);
    const before = learner.save();
    const { score, contributions } = learner.explain(EXAMPLE).at(-1);
    expect(score).toBeCloseTo(learner.predict(EXAMPLE), 5);
    expect(contributions.reduce((sum, { value, weight }) => sum + value * weight, 0)).toBeCloseTo(score, 6);
    expect(Buffer.compare(learner.save(), before)).toBe(0);
  });

  test("each class has its own explanation and weights", () => {
    const learner = trained({ oaa: 3, keepNames: true }, ["1 | a", "2 | b", "3 | c", "2 | b"]);
    const explanations = learner.explain("| b");
    expect(explanations.map(({ submodel }) => submodel)).toEqual([0, 1, 2]);
    expect(explanations.toSorted((a, b) => b.score - a.score)[0].submodel + 1).toBe(learner.predict("| b"));
    const rows = learner.weights().filter(({ feature }) => feature === "b");
    expect(rows.filter(({ weight }) => weight > 0).map(({ submodel }) => submodel)).toEqual([1]);
  });

  test("1 and 262145 collide at 18 bits, and not at 19", () => {
    const report = (bits) => trained({ bits, keepNames: true }, ["1 | 1 262145"]).collisions();
    const features = ["1", "262145"].map((feature) => ({ namespace: "", feature }));
    expect(report(18)).toEqual({
      bits: 18,
      features: 3,
      collidingFeatures: 2,
      collisions: [{ index: 1, features }],
      suggestedBits: 19,
    });
    expect(report(19)).toMatchObject({ collisions: [], suggestedBits: 19 });
  });

  test("classes use up bits, and the suggestion allows for them", () => {
    expect(trained({ oaa: 4, keepNames: true }, ["1 | 1 65537"]).collisions()).toMatchObject({
      collidingFeatures: 2,
      suggestedBits: 19,
    });
  });
});
