import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError, Learner, OptionError, SearchLearner } from "../dist/index.js";

const tagWords = (search, words, tags) =>
  words.map((word, at) => {
    const tag = search.predict(word, tags?.[at], { key: at });
    if (tags) search.loss(tag === tags[at] ? 0 : 1);
    return tag;
  });

const word = fc.record({ w: fc.record({ is: fc.constantFrom("the", "man", "ate", "a", "big", "bun") }) });
const sentence = fc
  .array(fc.tuple(word, fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 8 })
  .map((pairs) => ({ input: pairs.map(([features]) => features), truth: pairs.map(([, tag]) => tag) }));
const sentences = fc.array(sentence, { minLength: 3, maxLength: 12 });

const searchOptions = fc.record(
  {
    search: fc.constant(4),
    bits: fc.constant(10),
    searchAlpha: fc.constantFrom(1e-10, 0.02, 0.3),
    searchRollin: fc.constantFrom("learn", "ref", "mix"),
    searchRollout: fc.constantFrom("learn", "ref", "mix", "none"),
    searchHistoryLength: fc.nat(3),
    searchMaxQuadNgramLength: fc.nat(1),
  },
  { requiredKeys: ["search", "bits", "searchAlpha"] },
);

const same = (count) => Array.from({ length: count }, () => ({ same: 1 }));
const quiet = { onWarning() {} };

describe("a task written as a function", () => {
  test("the example's tagger predicts as the built-in sequence task does", () => {
    fc.assert(
      fc.property(searchOptions, sentences, sentences, (options, train, unseen) => {
        const written = new SearchLearner(tagWords, options);
        const builtIn = new Learner({ ...options, searchTask: "sequence" });
        for (const { input, truth } of train) expect(written.learn(input, truth)).toEqual(builtIn.learn(input, truth));
        for (const { input } of unseen) expect(written.predict(input)).toEqual(builtIn.predict(input));
        expect(written.statistics).toEqual(builtIn.statistics);
      }),
      { numRuns: 60 },
    );
  });

  test("fit makes the passes that the built-in task makes, and can give its very model", async () => {
    const [rows] = fc.sample(sentences, 1);
    const options = { search: 4, searchTask: "sequence", searchAlpha: 0.01, passes: 3, holdoutOff: true };
    const [written, builtIn] = [new SearchLearner(tagWords, options), new Learner(options)];
    written.fit(rows);
    await builtIn.fit(rows.map(({ input, truth }) => ({ features: input, label: truth })));
    expect(Buffer.compare(written.getModel(), builtIn.getModel())).toBe(0);
  });

  test("resumes exactly, and predicting changes nothing", () => {
    fc.assert(
      fc.property(searchOptions, sentences, sentences, (options, first, second) => {
        const learner = new SearchLearner(tagWords, options);
        learner.fit(first);
        const copy = SearchLearner.load(learner.save(), tagWords);
        for (const { input, truth } of second) {
          copy.predict(input);
          expect(copy.learn(input, truth)).toEqual(learner.learn(input, truth));
        }
        expect(Buffer.compare(copy.save(), learner.save())).toBe(0);
      }),
      { numRuns: 20 },
    );
  });

  test("learns from one loss at the end, with no oracle and features that depend on its state", () => {
    // Coins of 1, 2 and 3, of which three must add up to the price.
    const pay = (search, price) => {
      let owed = price;
      for (let left = 3; left > 0; left--)
        owed -= search.predict({ state: `${owed} in ${left}` }, undefined, { history: [] });
      search.loss(Math.abs(owed));
      return owed;
    };
    const learner = new SearchLearner(pay, { search: 3, searchRollin: "learn", searchRollout: "learn", passes: 30 });
    const prices = [3, 5, 7, 9];
    expect(prices.map((price) => learner.predict(price))).toEqual([0, 2, 4, 6]);
    learner.fit(prices.map((price) => ({ input: price, truth: null })));
    expect(prices.map((price) => learner.predict(price))).toEqual([0, 0, 0, 0]);
  });

  test("keeps to the allowed actions, and takes any of several oracle actions", () => {
    const task = (search, _input, truth) => search.predict({ x: 1 }, truth, { allowed: [2, 3, 4] });
    const learner = new SearchLearner(task, { search: 4, searchRollout: "none" });
    expect(learner.learn(0, [3, 4])).toBe(2);
    expect(learner.predict(0)).toBe(3);
  });

  test.each([
    ["an oracle that counts from 0", (s) => s.predict({ x: 1 }, 0), /oracle's action .* from 1 to 3, got 0/],
    ["an action that does not exist", (s) => s.predict({ x: 1 }, 1, { allowed: [1, 4] }), /from 1 to 3, got 4/],
    ["no allowed action", (s) => s.predict({ x: 1 }, 1, { allowed: [] }), /at least one action/],
    ["a history of other things", (s) => s.predict({ x: 1 }, 1, { history: [0.5] }), /history .* got 0.5/],
    ["a bad feature", (s) => s.predict({ x: Number.NaN }, 1), /"x" is NaN/],
    ["a loss that is no number", (s) => s.loss(s.predict({ x: 1 }, 1) * Number.NaN), /loss must be a finite number/],
  ])("refuses %s, and stays as it was", (_name, task, message) => {
    const learner = new SearchLearner(task, { search: 3 });
    const before = learner.save();
    expect(() => learner.learn(0, 1)).toThrow(message);
    expect(Buffer.compare(learner.save(), before)).toBe(0);
  });

  test("says so when a task is async, not repeatable, or declares no loss", async () => {
    const late = async (search) => search.predict(await { x: 1 });
    await expect(new SearchLearner(late, { search: 2 }).predict(0)).rejects.toThrow(/cannot be async/);

    let runs = 0;
    const fickle = (search) => search.loss(++runs < 3 ? search.predict({ x: 1 }, 1) : 0);
    expect(() => new SearchLearner(fickle, { search: 2 }).learn(0, 1)).toThrow(/fewer steps/);

    const warnings = [];
    const lossless = (search) => search.predict({ x: 1 }, 1);
    new SearchLearner(lossless, { search: 2 }, { onWarning: (text) => warnings.push(text) }).learn(0, 1);
    expect(warnings).toEqual([expect.stringMatching(/declared no loss/)]);
  });

  test("needs its options, and its model needs a task", () => {
    expect(() => new SearchLearner(tagWords, {})).toThrow(/needs --search/);
    expect(() => new SearchLearner(tagWords, { search: 2, searchNeighborFeatures: "-1:w" })).toThrow(OptionError);
    const model = new SearchLearner(tagWords, { search: 2 }).save();
    expect(() => Learner.load(model).predict(same(1))).toThrow(/give it to SearchLearner/);
  });
});

describe("the built-in tasks", () => {
  test("sequence tells like words apart by the tags before them", () => {
    const learner = new Learner({ search: 3, searchTask: "sequence", namedLabels: ["det", "noun", "verb"] });
    for (let pass = 0; pass < 10; pass++) learner.learn(same(3), ["det", "noun", "verb"]);
    expect(learner.predict(same(3))).toEqual(["det", "noun", "verb"]);
  });

  test.each([false, true])("sequencespan goes on only with a span that has begun (BILOU: %s)", (searchSpanBilou) => {
    let continued = 0;
    fc.assert(
      fc.property(sentences, (rows) => {
        const learner = new Learner({ search: 5, searchTask: "sequencespan", searchSpanBilou, bits: 10 });
        for (const { input, truth } of rows) {
          const tags = [1, ...learner.learn(input, truth)];
          for (const [at, tag] of tags.entries()) {
            if (tag === 1 || tag % 2 === 0) continue;
            expect(tags[at - 1] | 1).toBe(tag);
            continued++;
          }
        }
      }),
      { numRuns: 20 },
    );
    expect(continued).toBeGreaterThan(0);
  });

  test("a BILOU model in VW's format needs no flag to load", () => {
    const learner = new Learner({ search: 3, searchTask: "sequencespan", searchSpanBilou: true });
    const words = ["in", "new", "york"].map((is) => ({ is }));
    for (let pass = 0; pass < 5; pass++) learner.learn(words, [1, 2, 3]);
    expect(Learner.load(learner.getModel()).predict(words)).toEqual([1, 2, 3]);
  });

  test("argmax predicts one class for all the lines", () => {
    const learner = new Learner({ search: 2, searchTask: "argmax" });
    const [calm, alarm] = [{ is: "calm" }, { is: "alarm" }];
    for (let pass = 0; pass < 5; pass++) {
      learner.learn([calm, alarm], [1, 2]);
      learner.learn([calm, calm], [1, 1]);
    }
    expect([learner.predict([calm, alarm]), learner.predict([calm, calm])]).toEqual([2, 1]);
  });

  test("a series of policies comes back from either format", async () => {
    const [rows] = fc.sample(sentences, 1);
    const flags = "--search 4 --search_task sequence --search_interpolation policy --search_alpha 1 -b 12";
    const learner = new Learner(`${flags} --passes 3 --holdout_off`, quiet);
    await learner.fit(rows.map(({ input, truth }) => ({ features: input, label: truth })));
    const fromVw = Learner.load(learner.getModel(), "--search_trained_nb_policies 3", quiet);
    const predictions = (model) => rows.map(({ input }) => model.predict(input));
    expect(predictions(Learner.load(learner.save(), {}, quiet))).toEqual(predictions(learner));
    expect(predictions(fromVw)).toEqual(predictions(learner));
  });

  test.each([
    ["1 | a\n5 | b", /class 5 is not from 1 to 3/],
    ["1 | a\n| b", /only some lines/],
    ["1 2 | a", /takes no importance/],
  ])("%j is refused", (text, message) => {
    expect(() => new Learner("--search 3 --search_task sequence").learn(text)).toThrow(message);
  });

  test("a label needs a class for each step", () => {
    expect(() => new Learner({ search: 3, searchTask: "sequence" }).learn(same(2), [1])).toThrow(DataError);
  });

  test.each([
    ["--search 3", /--search needs --search_task/],
    ["--search_rollout ref", /--search_rollout needs --search/],
    ["--search 3 --search_task sequence --oaa 3", /--oaa/],
    ["--search 3 --search_task sequence --csoaa 4", /--search 3 .* --csoaa is 4/],
    ["--search 3 --search_task sequence --search_span_bilou", /--search_span_bilou needs --search_task sequencespan/],
    ["--search 4 --search_task sequencespan", /odd --search/],
    ["--search 3 --search_task sequence --search_xv", /--search_xv/],
  ])("%s fails at construction", (flags, message) => {
    expect(() => new Learner(flags)).toThrow(message);
  });
});
