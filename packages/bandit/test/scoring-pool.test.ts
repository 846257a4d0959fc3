import { execFileSync } from "node:child_process";
import { DataError, ModelError, OptionError } from "@leveret/learner";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { cases, specs } from "../../../test/support/learner-spec.js";
import { Learner } from "../dist/index.js";
import { ScoringPool } from "../dist/node.js";

const lenient = { onWarning() {} };

async function start(model, options = {}) {
  const pool = await ScoringPool.start(model, { threads: 2, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

function trained(flags, ...examples) {
  const learner = new Learner(flags, lenient);
  for (const example of examples) learner.learn(example);
  return learner;
}

/** Asked at once, the two lists go to different threads: the one that loaded the weights, and one that borrows them. */
async function expectAnswersOf(model, pool, inputs) {
  const alone = Learner.load(model, "-t", lenient);
  const expected = inputs.map((input) => alone.predict(input));
  expect(await Promise.all([pool.predictMany(inputs), pool.predictMany(inputs)])).toEqual([expected, expected]);
}

test.each([
  ["--l1 0.001 --l2 0.01 -q ab", "1 |a x |b y", "0 |a z |b y"],
  ["--ftrl --random_weights --keep_names", "1 |a x", "0 |a z"],
  ["--nn 3 --oaa 3 --probabilities --loss_function logistic", "1 |a x", "3 |a z"],
  ["--cb_explore_adf --bag 3 -q sa", "shared |s u\n0:-1:0.5 |a x\n|a y", "shared |s v\n|a x\n0:-1:0.5 |a y"],
])("with %s, every thread predicts as a learner does, from either format", async (flags, ...examples) => {
  const learner = trained(flags, ...examples, ...examples);
  const pool = await start(learner.save(), lenient);
  await expectAnswersOf(learner.save(), pool, examples);
  await pool.swap(learner.getModel());
  await expectAnswersOf(learner.getModel(), pool, examples);
});

test("so it does for learners drawn from every family", async () => {
  const drawn = fc.oneof(...specs.map(([, spec]) => cases(spec)));
  const property = fc.asyncProperty(drawn, async ({ flags, first, second }) => {
    fc.pre(!flags.includes("--sparse_weights") && !flags.includes("--passes"));
    const model = trained(flags.join(" "), ...first).save();
    const pool = await start(model, lenient);
    await expectAnswersOf(model, pool, second);
    await pool.close();
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 6), endOnFailure: true });
});

test("swaps drop no request, and a damaged model leaves the old one in place", async () => {
  const learners = [1, 2, 3].map((label) => trained("", `${label} | a`));
  const answers = learners.map((learner) => learner.predict({ a: true }));
  const pool = await start(learners[0].save());
  const seen = new Set();
  let isBusy = true;
  const load = Array.from({ length: 8 }, async () => {
    while (isBusy) seen.add(await pool.predict({ a: true }));
  });
  await expect(pool.swap(learners[1].save().subarray(0, 90))).rejects.toThrow(ModelError);
  expect([...seen]).toEqual([answers[0]]);
  await Promise.all([pool.swap(learners[1].save()), pool.swap(learners[2].save())]);
  expect(await pool.predict({ a: true })).toBe(answers[2]);
  isBusy = false;
  const [last] = await Promise.all([pool.predict({ a: true }), pool.close(), ...load]);
  expect(last).toBe(answers[2]);
  expect([...seen].sort()).toEqual(answers);
  await expect(pool.predict({})).rejects.toThrow("the pool is closed");
});

test("bad input fails its own call alone, with a typed error", async () => {
  const learner = trained("", "1 | a __proto__");
  const pool = await start(learner.save(), { threads: 1 });
  const own = JSON.parse('{ "__proto__": 1 }');
  const calls = [pool.predict({ a: Number.NaN }), pool.predict({ a() {} }), pool.predictMany([{}, "| a:1,5"])];
  const [nan, uncopied, listed, good] = await Promise.allSettled([...calls, pool.predict(own)]);
  for (const { reason } of [nan, uncopied, listed]) expect(reason).toBeInstanceOf(DataError);
  expect(listed.reason.message).toMatch(/^inputs\[1\]: .*comma/);
  expect(good.value).toBe(learner.predict(own));
  await expect(start(learner.save(), { thread: 1 })).rejects.toThrow('did you mean "threads"?');
  await expect(start(learner.save(), { threads: 0 })).rejects.toThrow(OptionError);
  await expect(start(trained("--sparse_weights").save())).rejects.toThrow("cannot share sparse weights");
  await expect(start("model.vw")).rejects.toThrow(ModelError);
});

test("inherited fields count, at any depth, as they do for a learner", async () => {
  const input = Object.create({ a: 1, user: Object.assign(Object.create({ city: "Oslo" }), { age: 2 }) });
  input.items = [Object.create({ b: 3 })];
  const learner = new Learner();
  learner.learn(input, 1);
  const pool = await start(learner.save(), { threads: 1 });
  expect(await pool.predict(input)).toBe(learner.predict(input));
  expect(learner.predict(structuredClone(input))).toBeLessThan(learner.predict(input) / 2);
  const circular = Object.create({ a: 1 });
  Object.assign(circular, { left: circular, right: circular });
  await expect(pool.predict(circular)).rejects.toThrow(DataError);
});

test.each([undefined, "auto"])(
  "an object with toJSON scores as it does for a learner with fields %s",
  async (fields) => {
    class Price {
      cents = 7;
      toJSON() {
        return { euros: 3 };
      }
    }
    const learner = new Learner({ fields, quiet: true });
    learner.learn({ price: new Price() }, 1);
    const pool = await start(learner.save(), { threads: 1, onWarning() {} });
    expect(await pool.predict({ price: new Price() })).toBe(learner.predict({ price: new Price() }));
  },
);

test.each([1, 2])("each of %i threads that dies is replaced, again and again, with a warning", async (threads) => {
  const [workers, warnings] = [[], []];
  const onWorker = (worker) => workers.push(worker);
  process.on("worker", onWorker);
  onTestFinished(() => process.off("worker", onWorker));
  const learner = trained("", "1 | a");
  const pool = await start(learner.save(), { threads, onWarning: (message) => warnings.push(message) });
  for (let round = 0; round < 2; round++) {
    expect(workers).toHaveLength(threads);
    await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
    const answers = await Promise.all([pool.predict("| a"), pool.predict("| a")]);
    expect(answers).toEqual(Array(2).fill(learner.predict("| a")));
  }
  await pool.close();
  expect(warnings).toEqual([expect.stringContaining("a scoring thread stopped and is replaced")]);
});

test("four threads hold the weights once, a swap frees the old ones, and an idle pool lets the process end", () => {
  // 2^25 weights are 128 MB, and --initial_weight writes to every page of them.
  const script = `
    import { Learner } from "leveret";
    import { ScoringPool } from "leveret/node";
    const learner = new Learner("-b 25");
    learner.learn("1 | a");
    const model = learner.getModel();
    const before = process.memoryUsage.rss();
    const pool = await ScoringPool.start(model, { threads: 4, learnerOptions: "--initial_weight 0.25" });
    await pool.swap(model);
    await pool.swap(model);
    const answers = await Promise.all([1, 2, 3, 4].map(() => pool.predict("| b")));
    console.log(JSON.stringify([answers.map((answer) => answer - learner.predict("| b")), (process.memoryUsage.rss() - before) / 2 ** 20]));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { timeout: 60_000 });
  const [answers, megabytes] = JSON.parse(output);
  for (const answer of answers) expect(answer).toBeCloseTo(0.25);
  expect(megabytes).toBeGreaterThan(128);
  expect(megabytes).toBeLessThan(256);
});
