import { expect, test } from "vitest";
import { withoutWebAssembly } from "../../../test/support/shared-checks.js";
import { workspace } from "../../../test/support/workspace.js";
import { DataError, Learner } from "../dist/index.js";

test.each([
  ["", "block", undefined],
  ["--ftrl --cubic abc --binary", "block", undefined],
  ["--oaa 3 --link logistic", "block", undefined],
  ["--csoaa_ldf m", "block", undefined],
  ["--nn 3", "block", undefined],
  ["--ect 40", "block", undefined],
  ["--oaa 3 --lrq ab2", "simd", /^--lrq /],
  ["--bfgs", "block", undefined],
  ["--conjugate_gradient", "simd", /no update rule for --conjugate_gradient/],
  ["--conjugate_gradient -t", "block", undefined],
  ["--sparse_weights", "plain", /--sparse_weights/],
  ["--keep_names", "plain", /names/],
  ["--power_t 1.5", "plain", /--power_t/],
])("'%s' takes the %s path, and says what ruled out a faster one", (flags, path, reason) => {
  expect(new Learner(flags).execution).toEqual({ path, reason: reason && expect.stringMatching(reason) });
});

test("without WebAssembly's memory, the reason says so", async () => {
  const { execution } = await withoutWebAssembly(() => new Learner());
  expect(execution).toEqual({ path: "plain", reason: expect.stringContaining("WebAssembly") });
});

test("the command's banner names the path", () => {
  const { leveret } = workspace({ data: "1 |a x\n" });
  expect(leveret("-d data").stderr).toMatch(/^execution = block$/m);
  expect(leveret("-d data --lrq ab2").stderr).toMatch(/^execution = simd \(--lrq .+\)$/m);
});

const wide = (count) => `1 |a ${Array.from({ length: count }, (_, at) => `f${at}:${1 + (at % 3)}`).join(" ")}`;

test.each(["", "--sgd", "--ftrl", "--coin", "--sparse_weights"])(
  "under '%s', an example that is written out in parts learns as it does whole",
  (flags) => {
    // An example with names is always one part.
    const [inParts, whole] = ["", "--keep_names"].map(
      (more) => new Learner(`${flags} -q aa --cubic aaa -b 14 ${more}`),
    );
    for (const learner of [inParts, whole]) for (const size of [80, 3, 75]) learner.learn(wide(size));
    expect(inParts.statistics.features).toBeGreaterThan(150_000);
    expect(inParts.statistics).toEqual(whole.statistics);
    expect(Buffer.compare(inParts.getModel(), whole.getModel())).toBe(0);
  },
);

test("millions of interactions take little memory", () => {
  const grown = workspace().script(`
    const learner = new leveret.Learner("-q :: --cubic :::");
    learner.learn("1 |a x");
    const before = process.memoryUsage.rss();
    learner.learn(${JSON.stringify(wide(350))});
    console.log(JSON.stringify([learner.statistics.features, process.memoryUsage.rss() - before]));`);
  expect(grown[0]).toBeGreaterThan(7_000_000);
  expect(grown[1]).toBeLessThan(25e6);
});

test("--max_example_features refuses a larger example on every path, and nothing changes", async () => {
  const learner = new Learner("-q aa --max_example_features 60");
  learner.learn(wide(9));
  const before = learner.save();
  expect(() => learner.learn(wide(10))).toThrow(/more than 60 features.*--max_example_features/);
  expect(learner.save()).toEqual(before);
  await expect(learner.fit([...Array(30).fill(wide(3)), wide(10), wide(3)])).rejects.toThrow(/line 31: .*more than 60/);
});

test.each(["ftrl", "coin", "pistol"])("--%s refuses a gradient that would overflow, and nothing changes", (rule) => {
  const learner = new Learner({ [rule]: true, lossFunction: "logistic", bits: 8 });
  for (let row = 0; row < 20; row++) learner.learn({ x: 1 }, 1);
  const before = learner.save();
  expect(() => learner.learn({ x: 1e25 }, -1)).toThrow(DataError);
  expect(() => learner.learn({ x: 1e25 }, -1)).toThrow(/1e\+25.*too large/);
  expect(learner.save()).toEqual(before);
  expect(learner.predict({ x: 1 })).toBeGreaterThan(0);
});

test("thousands of learners leave the application room for WebAssembly of its own", () => {
  const result = workspace().script(`
    const learners = Array.from({ length: 14000 }, () => new leveret.Learner({ bits: 4 }));
    const [first, last] = [learners[0], learners.at(-1)];
    for (const learner of [first, last]) learner.learn({ x: 1 }, 2);
    const own = Array.from({ length: 100 }, () => new WebAssembly.Memory({ initial: 1 }));
    console.log(JSON.stringify({
      paths: [first.execution.path, last.execution.path],
      agree: first.predict({ x: 1 }) === last.predict({ x: 1 }),
      own: own.length,
    }));`);
  expect(result).toEqual({ paths: ["block", "plain"], agree: true, own: 100 });
});
