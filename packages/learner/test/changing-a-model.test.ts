import { describe, expect, test } from "vitest";
import { Learner, OptionError } from "../dist/index.js";

const FORMATS = ["save", "getModel"];

function trained(flags, lines) {
  const learner = new Learner(`--quiet ${flags}`);
  for (let pass = 0; pass < 8; pass++) for (const line of lines) learner.learn(line);
  return learner;
}

function loaded(bytes, flags) {
  const warnings = [];
  return { learner: Learner.load(bytes, flags, { onWarning: (message) => warnings.push(message) }), warnings };
}

const row = (label, at) => `${label} |a own${label} x:${1 + (at % 3)} |b w${at % 5}`;
const rowsOf = (...labels) => Array.from({ length: 6 * labels.length }, (_, at) => row(labels[at % labels.length], at));
const unlabelled = (line) => line.slice(line.indexOf("|"));
const upTo = (count, first = 1) => Array.from({ length: count }, (_, at) => first + at);
const signs = rowsOf(1, -1);
const sigmoid = (score) => 1 / (1 + Math.exp(-score));

describe.each(FORMATS)("a class added to what %s wrote", (format) => {
  test.each([
    [3, ""],
    [4, ""],
    [1, ""],
    [2, "-q ab --cubic abb --ngram 2"],
    [4, "--loss_function logistic --l2 1e-4"],
    [4, "--ftrl"],
    [2, "--coin"],
    [4, "--sgd -l 0.05"],
    [4, "--sparse_weights"],
    [2, "--random_weights --constant 0.3"],
    [2, "--bootstrap 3"],
    [2, "--lrq ab2"],
    [4, "--per_model_save_load"],
  ])("keeps every score of --oaa %i %s, and is then learned", (count, flags) => {
    const rows = rowsOf(...upTo(count));
    const bytes = trained(`--oaa ${count} -b 14 ${flags}`, rows)[format]();
    const repeated = format === "getModel" ? (/--loss_function \w+|--sparse_weights/.exec(flags)?.[0] ?? "") : "";
    const before = Learner.load(bytes, `${repeated} --prediction_type scores`);
    const grown = Learner.load(bytes, `${repeated} --add_class ${count + 1}`);
    const after = Learner.load(grown[format](), `${repeated} --prediction_type scores`);
    for (const line of rows.map(unlabelled)) {
      expect(after.predict(line).slice(0, count)).toEqual(before.predict(line));
      expect(after.predict(line)).toHaveLength(count + 1);
      expect(grown.predict(line)).toBeLessThanOrEqual(count);
    }
    const more = rowsOf(...upTo(count + 1));
    for (let pass = 0; pass < 30; pass++) for (const line of more) grown.learn(line);
    expect(more.map((line) => grown.predict(unlabelled(line)))).toEqual(more.map((line) => Number.parseInt(line, 10)));
  });

  test("leaves the stored classes learning as they would have", () => {
    const bytes = trained("--oaa 4 --scores -b 12", rowsOf(1, 2, 3, 4))[format]();
    const [grown, same] = [Learner.load(bytes, "--scores --add_class 5"), Learner.load(bytes, "--scores")];
    for (const line of rowsOf(4, 2, 1)) expect(grown.learn(line).slice(0, 4)).toEqual(same.learn(line));
  });

  test("may be a name, and one that the model has is passed over", () => {
    const bytes = trained("--oaa 2 --named_labels cat,dog", rowsOf("cat", "dog"))[format]();
    const grown = Learner.load(bytes, { addClass: ["dog", "bird", "fish"], classWeight: { bird: 2 }, scores: true });
    expect(Object.keys(grown.predict("|a owncat"))).toEqual(["cat", "dog", "bird", "fish"]);
    expect(Object.keys(Learner.load(grown[format](), "--scores --add_class bird").predict("|a x"))).toHaveLength(4);
  });
});

test("classes that count from 0 go on doing so", () => {
  const grown = Learner.load(trained("--oaa 2", rowsOf(0, 1)).save(), { addClass: 2 });
  for (let pass = 0; pass < 10; pass++) for (const line of rowsOf(0, 1, 2)) grown.learn(line);
  expect([0, 1, 2].map((label) => grown.predict(unlabelled(row(label, 0))))).toEqual([0, 1, 2]);
});

test("an added class survives the early stopping of fit, and keeps the names of weights", async () => {
  const bytes = trained("--oaa 2 --keep_names", rowsOf(1, 2)).save();
  const grown = Learner.load(bytes, "--oaa 2 -b 18 --add_class 3 --passes 40 --early_terminate 1 --holdout_period 4");
  expect((await grown.fit(rowsOf(1, 2, 3))).stoppedEarly).toBe(true);
  expect(grown.weights()).toContainEqual(expect.objectContaining({ feature: "own1" }));
  expect(Learner.load(grown.save(), { scores: true }).predict("|a x")).toHaveLength(3);
});

test.each([
  ["--oaa 3", "5", /classes are 1 to 3, so the next is 4/],
  ["--oaa 3", "0", /--indexing 0/],
  ["--oaa 3", "bird", /classes are numbers, and the next is 4/],
  ["--ect 3", "4", /needs a model that was trained with --oaa/],
  ["--oaa 3 --nn 3", "4", /those of --nn lie at fixed places/],
])("a model with %s refuses the class %s", (flags, added, message) => {
  expect(() => Learner.load(trained(flags, rowsOf(1, 2)).save(), `--add_class ${added}`)).toThrow(message);
});

test("a class cannot be added to a new model", () => {
  expect(() => new Learner({ oaa: 3, addClass: 4 })).toThrow(/give it with -i, or to Learner.load/);
});

describe.each(FORMATS)("predictionType, for what %s wrote,", (format) => {
  const as = (learner, predictionType) => Learner.load(learner[format](), { predictionType });

  test.each(["", "--binary", "--link glf1", "--link logistic", "--nn 2", "--bootstrap 1"])(
    "gives the score and the probability of a logistic model with %j",
    (flags) => {
      const learner = trained(`--loss_function logistic ${flags}`, signs);
      const plain = trained(`--loss_function logistic ${flags.replace(/--binary|--link \w+/, "")}`, signs);
      const expected = plain.predict("|a own1").prediction ?? plain.predict("|a own1");
      expect(expected).toBeGreaterThan(0.1);
      expect(as(learner, "scores").predict("|a own1")).toBe(expected);
      expect(as(learner, "probabilities").predict("|a own1")).toBeCloseTo(sigmoid(expected), 6);
    },
  );

  test("gives a score from outside the range of labels", () => {
    const learner = trained("", ["1 | x", "0 | y"]);
    expect(learner.predict("| x:9")).toBe(1);
    expect(as(learner, "scores").predict("| x:9")).toBeGreaterThan(5);
  });

  test.each(["", "--scores", "--probabilities"])("gives both for --oaa with %j", (flags) => {
    const train = (more) =>
      trained(`--oaa 3 --named_labels a,b,c --loss_function logistic ${more}`, rowsOf("a", "b", "c"));
    for (const type of ["scores", "probabilities"]) {
      expect(as(train(flags), type).predict("|a ownb")).toEqual(train(`--${type}`).predict("|a ownb"));
    }
  });

  test("gives the cost of every class of --csoaa, and NaN for one that is ruled out", () => {
    const learner = as(trained("--csoaa 3", Array(9).fill("1:2 2:0.5 3:1 | x")), "scores");
    const [first, second, third] = [2, 0.5, 1].map((cost) => expect.closeTo(cost, 1));
    expect(learner.predict("| x")).toEqual([first, second, third]);
    expect(learner.predict("3 1 | x")).toEqual([first, Number.NaN, third]);
  });

  test("gives both for each line of --csoaa_ldf mc, and for each class of --multilabel_oaa", () => {
    const train = (flags, line) => trained(`--loss_function logistic ${flags}`, [line]);
    const [event, lines] = ["1:1 | p\n2:0 | q", "1 | p\n2 | q"];
    const ranking = train("--csoaa_ldf mc --csoaa_rank", event).predict(lines);
    const chooser = train("--csoaa_ldf mc", event);
    expect(as(chooser, "scores").predict(lines)).toEqual([ranking[1].score, ranking[0].score]);
    expect(as(chooser, "probabilities").predict(lines)).toEqual(
      train("--csoaa_ldf mc --probabilities", event).predict(lines),
    );
    const tagger = train("--multilabel_oaa 3", "0,2 | x");
    const expected = train("--multilabel_oaa 3 --probabilities", "0,2 | x").predict("| x");
    expect(as(tagger, "probabilities").predict("| x")).toEqual(expected);
    expect(as(tagger, "scores").predict("| x").map(sigmoid)).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  });

  test.each([
    ["", "probabilities", /only a model trained with --loss_function logistic/],
    ["--oaa 3", "probabilities", /only a model trained with --loss_function logistic/],
    ["--loss_function poisson --link poisson", "probabilities", /only a model trained with/],
    ["--ect 3", "scores", /a model with --ect has no scores$/],
  ])("refuses a model with %j that has no %s", (flags, type, message) => {
    expect(() => as(trained(flags, rowsOf(1, 2)), type)).toThrow(message);
  });
});

test("predictionType changes nothing that is learned or stored", async () => {
  const [asked, plain] = [new Learner({ binary: true, predictionType: "scores" }), new Learner({ binary: true })];
  for (const learner of [asked, plain]) await learner.fit(signs);
  expect(asked.statistics).toEqual(plain.statistics);
  expect(asked.save()).toEqual(plain.save());
});

test("scores beside a model's probabilities is warned of", () => {
  const bytes = trained("--oaa 3 --probabilities --loss_function logistic", rowsOf(1, 2, 3)).save();
  expect(loaded(bytes, "--scores").warnings).toEqual([
    expect.stringMatching(/model's --probabilities.*--prediction_type scores/),
  ]);
});

describe.each(FORMATS)("flags given with what %s wrote", (format) => {
  const DEFAULT = "trained with the default update";

  test.each([
    ["", "--ftrl", `--ftrl conflicts with the model, which was ${DEFAULT}`],
    ["", "--coin", `--coin conflicts with the model, which was ${DEFAULT}`],
    ["", "--pistol --ftrl_alpha 2", `--pistol conflicts with the model, which was ${DEFAULT}`],
    ["", "--sgd", `--sgd conflicts with the model, which was ${DEFAULT}`],
    ["--sgd -l 0.1", "--adaptive", "--adaptive conflicts with the model, which was trained with --sgd"],
    ["--adaptive", "--ftrl", "--ftrl conflicts with the model, which was trained with --adaptive"],
    ["--ftrl", "--coin", "the model was trained with --ftrl"],
    ["", "--oaa 3 --probabilities", "--oaa 3 conflicts with the model, which was trained without it"],
    ["--nn 2", "--bootstrap 2", "--bootstrap 2 conflicts with the model, which was trained with --nn 2"],
    ["", "--lrq ab2", "--lrq ab2 conflicts"],
    ["--oaa 2", "--ect 2", "the model was trained with --oaa 2"],
  ])("a model with %j names what %s conflicts with", (stored, given, message) => {
    const bytes = trained(stored, rowsOf(1, 2))[format]();
    expect(() => Learner.load(bytes, given)).toThrow(OptionError);
    expect(() => Learner.load(bytes, given)).toThrow(message);
  });

  test.each([
    "--adaptive --normalized --invariant",
    "--link identity -l 0.1",
    "--ftrl -t",
    "--autolink 1",
    "--hash strings",
  ])("%s keeps a default model's scores, without a warning", (given) => {
    const original = trained("", signs);
    const { learner, warnings } = loaded(original[format](), given);
    expect(learner.predict("|a own1")).toBe(original.predict("|a own1"));
    expect(warnings).toEqual([]);
  });

  test("another hash seed is warned of", () => {
    const { warnings } = loaded(trained("", signs)[format](), "--hash_seed 5");
    expect(warnings).toEqual([expect.stringContaining("trained with --hash_seed 0")]);
  });

  test("a range of predictions replaces the model's", () => {
    const bytes = trained("", ["1 | x", "0 | y"])[format]();
    expect(Learner.load(bytes, { minPrediction: 0, maxPrediction: 5 }).predict("| x:100")).toBe(5);
    expect(Learner.load(bytes, { minPrediction: -2 }).predict("| x:-100")).toBe(-2);
    expect(() => Learner.load(bytes, { minPrediction: 3 })).toThrow(/range is 0 to 1, so give both/);
  });
});

test("a model in VW's format that has learned nothing takes any flags", () => {
  expect(Learner.load(new Learner().getModel(), "--oaa 3").learn("2 | x")).toBe(1);
});

test("a model that is cut short is called so, whatever flags come with it", () => {
  expect(() => Learner.load(trained("", signs).getModel().subarray(0, -3), "--binary")).toThrow(/cut short/);
});

test("--predict_only_model lets another update rule go on from the weights", () => {
  const original = trained("--predict_only_model", signs);
  expect(Learner.load(original.getModel(), "--sgd").predict("|a own1")).toBe(original.predict("|a own1"));
});

test("a class without a cost is warned of with its line, and is no error", async () => {
  const warnings = [];
  const learner = new Learner("--csoaa 3 --strict_parse", { onWarning: (message) => warnings.push(message) });
  await learner.fit(["1:1 3:0 | q", "1 2 | q", "1 2 3:0 | q", "1 2:0 | q"]);
  expect(warnings).toEqual([expect.stringMatching(/^line 3: the class 1 has no cost.*as in 1:1/)]);
});
