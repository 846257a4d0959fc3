// The shortcuts for labels and for whole events, each against the general code that it stands in for.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { features } from "../../../test/support/arbitraries.js";
import { withoutWebAssembly } from "../../../test/support/shared-checks.js";
import { IndexedLabel } from "../../learner/dist/examples/indexed-label.js";
import { LabelBinder } from "../../learner/dist/training/example-binder.js";
import { Learner } from "../dist/index.js";

afterEach(() => vi.restoreAllMocks());

async function outcomeOf(flags, rows) {
  const said = [];
  const learner = new Learner(`-b 10 ${flags}`, { onWarning: (warning) => said.push(warning) });
  await learner
    .fit(rows, { onPrediction: (prediction) => said.push(prediction) })
    .catch((error) => said.push(error.message));
  return { said, statistics: learner.statistics, model: Buffer.from(learner.save()).toString("base64") };
}

const usual = (common, ...odd) => fc.oneof({ weight: 8, arbitrary: common }, fc.constantFrom(...odd));
const index = usual(fc.constantFrom("1", "2", "3"), "0", "03", "4294967297", "999999999", "-1", "1.0", "a", "");
const number = usual(
  fc.constantFrom("0.5", "1", "0.25", "0.1"),
  "0",
  "-1",
  "2.",
  ".5",
  "1e-2",
  "1e50",
  "nan",
  "1x",
  "",
);
const indexed = (count) => fc.tuple(index, ...Array(count).fill(number)).map((parts) => parts.join(":"));
const keyword = usual(fc.constant("shared"), "shares", "sharedd", "Shared", "***shared***", "shared ", "");

const eventOf = (heads) => heads.map((head, at) => `${head} |a x${at} y`.trimStart()).join("\n");
const loggedEvent = fc
  .tuple(keyword, indexed(2), fc.nat(2))
  .map(([first, label, chosen]) => eventOf([first, ...["", "", ""].with(chosen, label)]));

test.each([
  ["--oaa 3", usual(index, "2:1", "1 2", "3 0.5").map((label) => eventOf([label]))],
  ["--csoaa_ldf m", fc.tuple(keyword, indexed(1), usual(indexed(1), "2", "2:1:1")).map(eventOf)],
  ["--cb_explore_adf", loggedEvent],
])("under %s, labels that are read by a shortcut mean what they mean word by word", (flags, row) =>
  fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 6, maxLength: 12 }), async (rows) => {
      const quick = await outcomeOf(flags, rows);
      const read = vi.spyOn(IndexedLabel.prototype, "read").mockReturnValue(false);
      vi.spyOn(LabelBinder.prototype, "bindLine").mockImplementation(function bindAnew(example, _, batch, at) {
        this.bind(example, batch, at);
      });
      expect(await outcomeOf(flags, rows)).toEqual(quick);
      expect(read).toHaveBeenCalled();
      vi.restoreAllMocks();
    }),
    { numRuns: 100 },
  ),
);

/** Up to more actions than the kernel takes at once. They are drawn from a few, so that scores tie. */
const events = fc.array(
  fc.record({
    shared: fc.option(features),
    kinds: fc.array(features, { minLength: 1, maxLength: 4 }),
    count: fc.constantFrom(1, 2, 3, 10, 10, 33, 600),
    chosen: fc.nat(),
    cost: fc.constantFrom(-1, 0, 0.5),
  }),
  { minLength: 4, maxLength: 8 },
);

const spellings = {
  cb: (_, isChosen, cost) => (isChosen ? `0:${cost}:0.25` : ""),
  costs: (at, isChosen) => `${at + 1}:${isChosen ? 0 : 1}`,
};

test.each([
  ["--csoaa_ldf m -q ::", "costs"],
  ["--csoaa_ldf mc --csoaa_rank --ftrl", "costs"],
  ["--cb_explore_adf -q ab", "cb"],
  ["--cb_explore_adf --cb_type dr --cubic abu", "cb"],
  ["--cb_explore_adf --bag 3 --coin", "cb"],
  ["--cb_explore_adf --cover 3 -q ::", "cb"],
])("under %s, whole events in the kernel give the plain path's model, bit for bit", (flags, spelling) =>
  fc.assert(
    fc.asyncProperty(events, async (drawn) => {
      const rows = drawn.map(({ shared, kinds, count, chosen, cost }) => {
        const action = (_, at) => `${spellings[spelling](at, at === chosen % count, cost)} ${kinds[at % kinds.length]}`;
        return [...(shared ? [`shared ${shared}`] : []), ...Array.from({ length: count }, action)].join("\n");
      });
      const fast = await outcomeOf(flags, rows);
      expect(fast.statistics.examples).toBe(rows.length);
      expect(fast).toEqual(await withoutWebAssembly(() => outcomeOf(flags, rows)));
    }),
    { numRuns: 12 },
  ),
);
