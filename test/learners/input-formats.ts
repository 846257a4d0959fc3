import fc from "fast-check";
import { allOf, bits, decimal, maybe, oneOf, only } from "../support/arbitraries.js";
import { asJson, jsonFeatures } from "../support/json-arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const training = maybe("--passes 2 --holdout_off", "--examples 5");
const repeated = only("--json", "--dsjson", "--csv", "--csv_no_file_header", "--csv_header", "--csv_ns_value");
const hashing = maybe("--hash all", "--hash_seed 77");
const number = decimal(-2, 4).map(Number);

const extras = fc.constantFrom({}, {}, { _tag: "row7" }, { _text: "some  words a:b" }, { _skipped: { a: ["]", {}] } });
const json = (flags: fc.Arbitrary<string[]>, label: fc.Arbitrary<object>): LearnerSpec => ({
  flags: allOf(
    oneOf("--json", "--json --chain_hash"),
    bits,
    flags,
    hashing,
    maybe("-q ab", "-q aa", "-q ::", "--ngram 2"),
  ),
  example: asJson(fc.tuple(label, jsonFeatures, extras).map((parts) => Object.assign({}, ...parts))),
  training,
  repeated,
});

// VW reads freed memory if two short cells of one row have doubled quotes.
const cell = fc.oneof(
  decimal(-3, 3),
  fc.constantFrom("", "1e-2", "red", "New York", '"a,b"', '"say ""hi"" at some length"', '"12"', "日本語"),
);

const some = <T>(item: fc.Arbitrary<T>, minLength: number) => fc.array(item, { minLength, maxLength: 3 });
const outcome = fc.record({
  cost: decimal(-1, 1).map(Number),
  p: fc.constantFrom(0.5, 0.1, 0.8166667),
  pick: fc.nat(),
});
const event = fc.record({
  shared: jsonFeatures,
  later: fc.constantFrom({}, { also: { x: 1 } }, { last: "word" }),
  actions: some(jsonFeatures, 2),
  slots: fc.array(fc.tuple(jsonFeatures, outcome), { minLength: 1, maxLength: 2 }),
  outcome,
  more: fc.constantFrom({}, {}, { pdrop: 0.75 }, { EventId: "e1", o: [{ v: 1 }], _skipLearn: false }),
});
const decisions = event.map(({ shared, later, actions, outcome: { cost, p, pick }, more }) => {
  const index = pick % actions.length;
  const label = { _label_cost: cost, _label_probability: p, _label_Action: index + 1, _labelIndex: index };
  return { label, context: { ...shared, _multi: actions, ...later }, more };
});
const logged = decisions.map(({ label, context, more }) => ({
  ...label,
  a: [1, 2],
  c: context,
  p: [0.5, 0.5],
  ...more,
}));
const withSlots = event.map(({ shared, actions, slots, more }) => ({
  c: { ...shared, _multi: actions, _slots: slots.map(([slot], at) => (at === 0 ? { ...slot, _inc: [0, 1] } : slot)) },
  _outcomes: slots.map(([, { cost, p }], at) => ({ _label_cost: cost, _a: [at, 1 - at], _p: [p, 1 - p] })),
  ...more,
}));
const slates = event.map(({ shared, actions, slots, outcome, more }) => ({
  _label_cost: outcome.cost + 0.001,
  _outcomes: slots.map(([, { p, pick }]) => ({ _a: [pick % 2], _p: [p] })),
  c: {
    ...shared,
    _multi: slots.flatMap((_, _slot_id) => actions.map((action) => ({ ...action, _slot_id }))),
    _slots: slots.map(([slot]) => slot),
  },
  ...more,
}));
// VW's reader of slates fails on them.
const withoutNegativeIntegers = (object: object) =>
  JSON.parse(JSON.stringify(object), (_, value) => (Number.isInteger(value) && value < 0 ? value - 0.5 : value));
const bandit = (flags: string, events: fc.Arbitrary<object>): LearnerSpec => ({
  flags: allOf(oneOf(flags), bits, maybe("--chain_hash"), maybe("-q ab", "-q ua")),
  example: asJson(events),
  repeated,
  share: 0.5,
});

export const learners: Record<string, LearnerSpec> = {
  json: {
    ...json(
      oneOf(""),
      fc.oneof(
        number.map((_label) => ({ _label })),
        number.map((label) => ({ _label: `${label} 2` })),
        number.map((Label) => ({ _label: { Label, Weight: 0.5, Initial: 0.25 } })),
        fc.constant({}),
      ),
    ),
  },
  "json-classes": json(oneOf("--oaa 3", "--ect 3"), fc.constantFrom({ _label: 1 }, { _label: 2 }, { _label: "3 0.5" })),
  "json-costs": json(oneOf("--csoaa 3"), fc.constantFrom({ _label: "1:0.5 2:1 3:0" }, { _label: "2:0 3:2" })),
  "json-actions": bandit(
    "--json --cb_explore_adf",
    decisions.map(({ label, context }) => ({ ...context, ...label })),
  ),
  dsjson: bandit("--dsjson --cb_explore_adf", logged),
  "dsjson-slots": bandit("--dsjson --ccb_explore_adf", withSlots),
  "dsjson-slates": bandit("--dsjson --slates", slates.map(withoutNegativeIntegers)),
  csv: {
    flags: allOf(
      oneOf("--csv --csv_no_file_header --csv_header ad|x,_label,plain,ad|y,b|,_tag,b|,user|7"),
      maybe("--csv_ns_value ad:0.5,:2"),
      hashing,
      maybe("-q ab", "-q ::", "--ngram 2"),
    ),
    example: fc
      .tuple(cell, decimal(-2, 4), decimal(1, 2), cell, cell, fc.constantFrom("", "row7", "'note"), cell, cell)
      .map((cells) => cells.join()),
    training,
    repeated,
    broken: (good) => [`${good},one more`, `"${good}`.replace(/(?<=.)"/g, "")],
  },
};
