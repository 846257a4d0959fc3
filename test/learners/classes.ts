import fc from "fast-check";
import { allOf, bits, decimal, features, lines, maybe, oneOf, only, signs } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const base = allOf(
  bits,
  maybe("--sgd -l 0.05", "--adaptive -l 0.3", "--normalized --invariant -l 0.2", "--l2 0.01", "--l1 0.001"),
  maybe("-q ab", "-q ba --cubic abc", "--ngram 2", "--noconstant", "-q aa --ignore_linear a"),
);
const wildcards = maybe("-q ::");
const logistic = "--loss_function logistic";

const common = {
  training: maybe("--passes 3 --holdout_off", "--passes 4 --holdout_period 3", "--predict_only_model"),
  repeated: only("--loss_function", "--l1", "--l2", "--probabilities", "--scores", "--oaa_subsample", "--classweight"),
};

const numbers = (first: number, count: number) => Array.from({ length: count }, (_, at) => String(first + at));
const NAMES = ["cat", "dog", "straße", "7"];

const classOf = (classes: string[]) =>
  fc.tuple(fc.constantFrom(...classes), fc.constantFrom("", "", "", " 2", " 0.25")).map((parts) => parts.join(""));

const costsOf = (classes: string[]) =>
  fc
    .shuffledSubarray(classes, { minLength: 1 })
    .chain((some) =>
      fc.tuple(...some.map((name) => fc.option(decimal(0, 3), { freq: 10 }).map((x) => (x ? `${name}:${x}` : name)))),
    )
    .map((words) => words.join(" "));

const outputs = maybe(
  "--scores",
  `--probabilities ${logistic}`,
  `--probabilities ${logistic} --link logistic`,
  logistic,
);

const candidates = fc
  .tuple(
    fc.option(features, { freq: 2 }),
    fc.array(fc.tuple(decimal(0, 2), fc.constantFrom("", "", "'note "), features), { minLength: 1, maxLength: 4 }),
    fc.noBias(fc.nat(15)).map((draw) => draw > 0),
  )
  .map(([shared, actions, isLabelled]) => {
    const body = actions.map(([cost, tag, rest], at) => `${at + 1}${isLabelled ? `:${cost}` : ""} ${tag}${rest}`);
    return [...(shared ? [`shared ${shared}`] : []), ...body].join("\n");
  });

// In VW each example without costs takes 1 from the experience, until a rate that is not adaptive is infinite.
const turnsClockBack = ({ flags, first, second }) =>
  (flags.includes("--sgd") || flags.includes("--normalized")) &&
  [...first, ...second].some((text) => /^1 /m.test(text));

export const learners: Record<string, LearnerSpec> = {
  oaa: {
    ...common,
    flags: allOf(oneOf("--oaa 5"), base, wildcards, outputs, maybe("--oaa_subsample 2", "--indexing 1")),
    example: lines(classOf(numbers(1, 5))),
  },
  "oaa-from-0": {
    ...common,
    flags: allOf(oneOf("--oaa 3", "--oaa 3 --indexing 0"), base, outputs),
    example: lines(classOf(numbers(0, 3))),
    share: 0.5,
  },
  "oaa-named": {
    ...common,
    flags: allOf(oneOf(`--oaa 4 --named_labels ${NAMES}`), base, outputs),
    example: lines(classOf(NAMES)),
    share: 0.5,
  },
  ect: {
    ...common,
    flags: allOf(
      oneOf("--ect 7", "--ect 8", "--ect 11"),
      oneOf("", "--error 1", "--error 2", "--error 3", "--error 5"),
      base,
      maybe(logistic, `${logistic} --link logistic`, "--classweight 2:3,5:0.5"),
    ),
    example: lines(classOf(numbers(1, 7))),
  },
  "class-weight": {
    ...common,
    flags: allOf(
      oneOf("--classweight 1:2.5", "--classweight 1:3 --classweight=-1:0.5"),
      base,
      maybe(logistic, "--binary"),
    ),
    example: lines(signs),
    share: 0.5,
  },
  "multilabel-oaa": {
    ...common,
    flags: allOf(
      oneOf("--multilabel_oaa 5"),
      base,
      maybe(`--probabilities ${logistic}`, `${logistic} --link logistic`),
    ),
    example: lines(fc.subarray(numbers(0, 5), { minLength: 1 }).map(String)),
    share: 0.5,
  },
  csoaa: {
    ...common,
    flags: allOf(oneOf("--csoaa 4"), base, wildcards, maybe("--indexing 1", "--loss_function quantile")),
    example: lines(costsOf(numbers(1, 4))),
  },
  "csoaa-named": {
    ...common,
    flags: allOf(oneOf(`--csoaa 4 --named_labels ${NAMES}`), base),
    example: lines(costsOf(NAMES)),
    share: 0.3,
  },
  "csoaa-ldf": {
    ...common,
    flags: fc.oneof(
      allOf(oneOf("--csoaa_ldf m", "--csoaa_ldf m --csoaa_rank"), base, wildcards),
      allOf(oneOf("--csoaa_ldf mc"), base, wildcards),
      // With small steps, for where every score is large VW's probabilities are all 0, and it divides by their sum.
      allOf(oneOf(`--csoaa_ldf mc --probabilities ${logistic} --sgd -l 0.01`), bits, maybe("--link logistic")),
    ),
    example: candidates,
    multiline: true,
    avoid: turnsClockBack,
  },
  // Without wildcards, which VW applies to only one line of each pair.
  "wap-ldf": {
    ...common,
    flags: allOf(oneOf("--wap_ldf m", "--wap_ldf m --csoaa_rank"), base),
    example: candidates,
    multiline: true,
    avoid: turnsClockBack,
  },
};
