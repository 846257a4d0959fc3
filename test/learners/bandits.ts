import fc from "fast-check";
import { allOf, bits, decimal, features, lines, maybe, oneOf, only } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const base = allOf(
  bits,
  maybe("--sgd -l 0.05", "--adaptive -l 0.3", "--power_t 0 -l 0.1", "--coin", "--random_seed 5"),
  maybe("-q ab", "-q ua -q bc", "--cubic abc", "--noconstant", "-q aa --ignore_linear a"),
);
const wildcards = maybe("-q ::");
const methods = maybe("--cb_type ips", "--cb_type dr", "--cb_type dm", "--cb_type sm");
const epsilons = maybe("--epsilon 0.2", "--epsilon 0.6", "--epsilon 1", "--epsilon 0");
const firstOnly = maybe("--first_only");
const costRange = maybe("--cb_min_cost -1", "--cb_min_cost -1 --cb_max_cost 2", "--mellowness 0.01");

const common = {
  training: maybe("--passes 2 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model"),
  repeated: only("--coin", "--cbify_cs", "--loss0", "--loss1", "--multiplier", "--target_rate", "--ccb_no_slot_index"),
  share: 0.5,
};

const ways = {
  "epsilon-greedy": allOf(epsilons, methods, firstOnly, wildcards),
  "explore-first": allOf(oneOf("--first 1", "--first 6"), epsilons, methods),
  bag: allOf(oneOf("--bag 2", "--bag 3", "--bag 5 --greedify"), epsilons, methods, firstOnly),
  cover: allOf(
    oneOf("--cover 1", "--cover 2", "--cover 3", "--cover 4 --psi 0.1"),
    maybe("--cb_type ips", "--cb_type dr"),
    maybe("--nounif"),
    epsilons,
    firstOnly,
  ),
  softmax: allOf(oneOf("--softmax", "--softmax --lambda 8", "--softmax --lambda=-2"), epsilons, methods),
  squarecb: allOf(
    oneOf("--squarecb", "--squarecb --gamma_scale 100", "--squarecb --gamma_exponent 0.25"),
    fc.oneof(epsilons, allOf(oneOf("--elim"), costRange)),
  ),
  regcb: allOf(oneOf("--regcb", "--regcb --regcbopt"), costRange, firstOnly, wildcards),
};
const anyWay = fc.oneof(...Object.values(ways));
/** Native VW sets the range of costs itself in a simulation, and refuses another. */
const simulatedWay = anyWay.filter((flags) => !flags.includes("--cb_min_cost"));
const legacyWay = allOf(
  oneOf("", "--epsilon 0.3", "--first 5", "--bag 3", "--cover 3", "--cover 2 --epsilon 0.2", "--cover 3 --nounif"),
  maybe("--cb_type ips", "--cb_type dm"),
);

const cost = decimal(-1, 1);
const probability = fc.constantFrom("0.5", "0.25", "0.1", "0.8", "1");
const isLabelled = fc.constantFrom(true, true, true, true, true, false);
const tag = fc.constantFrom("", "", "", "'note ", "'seed=e41 ", "'seed=7 ");
const several = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength });

export const event = fc
  .record({ shared: fc.option(features, { freq: 3 }), actions: several(features, 1, 4) })
  .chain((parts) => fc.tuple(fc.constant(parts), fc.nat(parts.actions.length - 1), cost, probability, isLabelled, tag))
  .map(([{ shared, actions }, taken, cost, probability, isLabelled, tag]) => {
    const body = actions.map((line, at) => {
      const label = isLabelled && at === taken ? `0:${cost}:${probability}` : "";
      return `${label} ${at === 0 && !shared ? tag : ""}${line}`;
    });
    return [...(shared ? [`shared ${tag}${shared}`] : []), ...body].join("\n");
  });

const ACTIONS = ["1", "2", "3"];
const action = fc.constantFrom(...ACTIONS);
const outcome = fc.tuple(action, cost, probability).map((parts) => parts.join(":"));
/** An outcome among the actions that were on offer. */
const listing = outcome.chain((taken) =>
  fc.shuffledSubarray(ACTIONS.filter((other) => other !== taken[0])).map((others) => [...others, taken].join(" ")),
);
const costs = (first: number) => several(decimal(0, 1), first, 3).map((list) => list.map((x, at) => `${at + 1}:${x}`));

const slotFeatures = fc.oneof(features, fc.constant("|"));
export const slotsEvent = several(features, 2, 4)
  .chain((actions) =>
    fc.tuple(
      fc.constant(actions),
      features,
      fc.shuffledSubarray([...actions.keys()], { minLength: 1 }),
      several(fc.tuple(cost, probability, isLabelled, fc.boolean(), tag, slotFeatures), 4, 4),
    ),
  )
  .map(([actions, shared, taken, slots]) => {
    const slotLines = taken.map((action, at) => {
      const [cost, probability, isLabelled, isLimited, tag, rest] = slots[at];
      const limit = isLimited && at === 0 ? `${action},${(action + 1) % actions.length}` : "";
      return `ccb slot ${isLabelled ? `${action}:${cost}:${probability}` : ""} ${limit} ${tag}${rest}`;
    });
    return [`ccb shared ${shared}`, ...actions.map((line) => `ccb action ${line}`), ...slotLines].join("\n");
  });

const slate = fc
  .tuple(
    features,
    cost,
    isLabelled,
    several(fc.tuple(several(features, 1, 3), fc.nat(), probability, slotFeatures), 1, 3),
  )
  .map(([shared, cost, isLabelled, slots]) =>
    [
      `slates shared ${isLabelled ? cost : ""} ${shared}`,
      ...slots.flatMap(([actions], at) => actions.map((line) => `slates action ${at} ${line}`)),
      ...slots.map(
        ([actions, taken, probability, rest]) =>
          `slates slot ${isLabelled ? `${taken % actions.length}:${probability}` : ""} ${rest}`,
      ),
    ].join("\n"),
  );

const ofLines = (flags: fc.Arbitrary<string[]>, example = event): LearnerSpec => ({
  ...common,
  flags: allOf(flags, base),
  example,
  multiline: true,
});
const ofLabel = (flags: fc.Arbitrary<string[]>, label: fc.Arbitrary<string>): LearnerSpec => ({
  ...common,
  flags: allOf(flags, base),
  // Where a line lacks a namespace, native VW crosses that of an earlier line in its place.
  example: lines(label).map((line) => `${line} | k |a k |ad k |b k |c k |user k`),
});

const simulation = (flags: fc.Arbitrary<string[]>, label: fc.Arbitrary<string>): LearnerSpec => ({
  ...ofLabel(flags, label),
  // Native VW means to hold examples out here, but counts blank lines to pick them, and so never does.
  avoid: ({ training }) => training.includes("--holdout_period"),
});

export const learners: Record<string, LearnerSpec> = {
  "cb-adf": ofLines(
    allOf(oneOf("--cb_adf", "--cb_adf --rank_all"), methods, wildcards, maybe("--clip_p 0.3", "--csoaa_ldf mc")),
  ),
  ...Object.fromEntries(
    Object.entries(ways).map(([name, way]) => [`cb-${name}`, ofLines(allOf(oneOf("--cb_explore_adf"), way))]),
  ),
  "cb-sample": ofLines(allOf(oneOf("--cb_explore_adf --cb_sample"), anyWay)),
  "cb-replay": ofLines(allOf(oneOf("--explore_eval"), maybe("--multiplier 0.8", "--target_rate 0.7"), anyWay)),
  "cb-slots": ofLines(
    allOf(
      oneOf("--ccb_explore_adf"),
      maybe(
        "--ccb_no_slot_index",
        "-q :: --leave_duplicate_interactions",
        "--experimental_full_name_interactions user|ad",
      ),
      anyWay,
    ),
    slotsEvent,
  ),
  "cb-slates": ofLines(allOf(oneOf("--slates"), anyWay), slate),
  "cb-numbered": ofLabel(allOf(oneOf("--cb 3", "--cb 4 --rank_all"), methods, wildcards), outcome),
  "cb-numbered-explore": ofLabel(allOf(oneOf("--cb_explore 3", "--cb_explore 4"), anyWay), outcome),
  "cb-legacy": ofLabel(allOf(oneOf("--cb 3 --cb_force_legacy"), maybe("--cb_type ips", "--cb_type dm")), listing),
  "cb-legacy-explore": ofLabel(allOf(oneOf("--cb_explore 3 --cb_force_legacy"), legacyWay), outcome),
  "cb-eval": {
    ...common,
    flags: allOf(oneOf("--cb 3 --eval"), maybe("--cb_type ips"), base),
    example: fc.tuple(action, outcome, features).map((parts) => parts.join(" ")),
    training: undefined,
    exempt: { "native models": "native VW refuses to run --eval under -t" },
  },
  "cb-cbify": simulation(
    allOf(oneOf("--cbify 3"), maybe("--loss0=-1 --loss1 0", "--flip_loss_sign"), simulatedWay),
    action,
  ),
  "cb-cbify-costs": simulation(
    allOf(oneOf("--cbify 3 --cbify_cs"), maybe("--loss0=-1 --loss1 0"), simulatedWay),
    costs(3).map((words) => words.join(" ")),
  ),
  "cb-cbify-legacy": ofLabel(allOf(oneOf("--cbify 3 --cb_force_legacy"), legacyWay), action),
  "cb-cbify-lines": ofLines(
    allOf(oneOf("--cbify_ldf"), simulatedWay),
    fc
      .tuple(costs(2), several(features, 3, 3))
      .map(([labels, rest]) => labels.map((x, at) => `${x} ${rest[at]}`).join("\n")),
  ),
};
