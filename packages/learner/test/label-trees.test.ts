import { expect, test } from "vitest";
import { Learner } from "../dist/index.js";
import { MaxHeap } from "../dist/reductions/max-heap.js";

const quiet = { onWarning() {} };
const CLASSES = 40;
const rows = Array.from({ length: 6000 }, (_, at) => 1 + (((at * at + 7 * (at >> 2)) % 41) % CLASSES)).map(
  (label, at) => ({
    features: { topic: `t${label}`, noise: `n${at % 11}` },
    label,
  }),
);

test.each([{ logMulti: CLASSES }, { recallTree: CLASSES, maxCandidates: 6 }])(
  "%j tells the classes apart",
  async (options) => {
    const model = new Learner({ ...options, bits: 20 });
    await model.fit(rows);
    expect((await model.test(rows.slice(0, 500))).averageLoss).toBeLessThan(0.15);
  },
);

test("plt's top labels are those of a search of the whole tree, and all are labels", async () => {
  const model = new Learner({ plt: 41, karyTree: 4, lossFunction: "logistic", probabilities: true, threshold: 0 });
  await model.fit(rows.map(({ features, label }) => ({ features, label: [label, label >> 3] })));
  const all = model.predict({ topic: "t20" }).sort((a, b) => b.probability - a.probability);
  expect(all.map(({ label }) => label).sort((a, b) => a - b)).toEqual(Array.from({ length: 41 }, (_, at) => at));
  expect(
    all
      .slice(0, 2)
      .map(({ label }) => label)
      .sort(),
  ).toEqual([2, 20]);
  expect(Learner.load(model.save(), { topK: 5 }).predict({ topic: "t20" })).toEqual(all.slice(0, 5));
  expect(Learner.load(model.save(), { topK: 99 }).predict({ topic: "t20" })).toHaveLength(41);
});

test("plt learns that no label applies, and refuses one that it does not have", () => {
  const model = new Learner({ plt: 4, lossFunction: "logistic", threshold: 0.1 });
  for (let round = 0; round < 200; round++) model.learn({ blank: 1 }, []);
  expect(model.predict({ blank: 1 })).toEqual([]);
  expect(() => model.learn({ blank: 1 }, [4])).toThrow(/from 0 to 3/);
});

test("log_multi keeps its tree when the least used leaf hangs from the root", () => {
  const model = new Learner({ logMulti: 3, swapResistance: 1 });
  const labels = [3, 1, ...Array.from({ length: 600 }, (_, at) => 1 + (at % 2))];
  for (const [at, label] of labels.entries()) model.learn({ word: at < 300 ? "same" : `w${label}` }, label);
  expect([1, 2].map((label) => model.predict({ word: `w${label}` }))).toEqual([1, 2]);
});

test("the heap gives its items in order of priority", () => {
  const heap = new MaxHeap();
  const priorities = Array.from({ length: 200 }, (_, at) => (at * 37) % 50);
  for (const [item, priority] of priorities.entries()) heap.push(item, priority);
  const popped = [];
  for (; heap.size > 0; heap.pop()) popped.push(priorities[heap.items[0]]);
  expect(popped).toEqual(priorities.toSorted((a, b) => b - a));
});

test.each([
  ["--plt 5", /needs --loss_function logistic/],
  ["--plt 5 --kary_tree 1", /--kary_tree: expected/],
  ["--top_k 3", /--top_k needs --plt/],
  ["--log_multi 1", /--log_multi: expected/],
  ["--log_multi 3 --oaa 3", /--log_multi cannot be used with --oaa/],
  ["--log_multi 3 --probabilities", /--probabilities needs/],
  ["--recall_tree 3 --link logistic", /always positive/],
  ["--recall_tree 3 --named_labels a,b", /has 2 names/],
])("%s is refused", (flags, message) => {
  expect(() => new Learner(flags, quiet)).toThrow(message);
});

test.each(["--log_multi 5", "--recall_tree 5", "--plt 5 --loss_function logistic"])(
  "a model of %s with any one byte changed is refused, or predicts",
  (flags) => {
    const model = new Learner(`${flags} -b 6 --sparse_weights`, quiet);
    for (let at = 0; at < 12; at++) model.learn(`${1 + (at % 4)} | w${at % 4}`);
    const bytes = model.getModel();
    let refusals = 0;
    for (let at = 60; at < Math.min(bytes.length, 700); at++) {
      try {
        Learner.load(bytes.with(at, bytes[at] ^ 1), "--loss_function logistic --sparse_weights", quiet).predict("| w1");
      } catch (error) {
        expect(error.name).toBe("ModelError");
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(20);
  },
);
