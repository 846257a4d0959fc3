// The shared checks over every public class that learns or is saved. `Learner` is in learners.test.ts, and the stages
// are in the pipeline package.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as leveret from "../../dist/index.js";
import { cases, specs } from "../support/learner-spec.js";
import { publicEntries } from "../support/public-names.js";
import { type Subject, sharedChecks } from "../support/shared-checks.js";
import { learnerSubject, lenient, toleranceFor } from "./learner-subject.js";

const { ActiveLearner, Bandit, LinearLearner, OnlineClassifier, OnlineRegressor, SearchLearner, Stage } = leveret;

const upTo = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);
const [FIRST, SECOND] = [upTo(40), upTo(12, 40)];
const featuresAt = (at) => ({ user: { kind: `k${at % 3}`, age: 20 + ((at * 7) % 31) } });
const BAD_FEATURES = [{ user: { age: Number.POSITIVE_INFINITY } }, 7];

function ofSpecs(Class, ...names) {
  const chosen = names.map((name) => new Map(specs).get(name));
  return fc.oneof(...chosen.map((spec) => cases(spec).map((drawn) => learnerSubject(spec, drawn, Class))));
}

/** A subject from one step of learning, which takes the number of an example. */
function stepwise(create, step, rest): Subject {
  return {
    train() {
      const model = create();
      for (const at of FIRST) step(model, at);
      return model;
    },
    learn: (model) => SECOND.map((at) => step(model, at)),
    ...rest,
  };
}

const ACTIONS = [{ id: "news" }, { id: "music" }, { id: "sport" }];

/** Every third event gets its reward only after the next has been ranked, so some are waiting when it is saved. */
function banditSubject(policy: string): Subject {
  const options = { clock: () => 0, ...lenient };
  const step = (bandit, at) => {
    const result = bandit.rank(featuresAt(at), ACTIONS, `e${at}`);
    if (at % 3 > 0) bandit.reward(`e${at}`, Number(result.ranking[0].id === ACTIONS[at % 3].id));
    if (at % 3 === 1) bandit.reward(`e${at - 1}`, 0.5);
    if (at % 7 === 6) bandit.flush();
    return result;
  };
  return stepwise(() => new Bandit({ policy, seed: 1, ...options }), step, {
    load: (bytes) => Bandit.load(bytes, options),
    refusals: [
      ...BAD_FEATURES.map((bad) => (bandit) => bandit.rank(bad, ACTIONS)),
      (bandit) => bandit.rank(featuresAt(0), []),
      (bandit) => bandit.rank(featuresAt(0), [...ACTIONS, ACTIONS[0]]),
      (bandit) => bandit.reward(`e${FIRST.at(-1)}`, Number.NaN),
    ],
    fastTolerance: toleranceFor(policy),
    [fc.toStringMethod]: () => policy,
  });
}

/** Every other row is an event, whose label comes after the next row, so one is waiting when it is saved. */
function onlineSubject(Class, labelAt, defaultLabel): Subject {
  const hooks = { clock: () => 0, ...lenient };
  const step = (model, at) => {
    if (at % 2 === 1) return model.predict(featuresAt(at), `e${at}`);
    model.learn(featuresAt(at), labelAt(at));
    return [model.label(`e${at - 1}`, labelAt(at - 1)), model.metrics];
  };
  return stepwise(() => new Class({ defaultLabel, ...hooks }), step, {
    load: (bytes) => Class.load(bytes, hooks),
    predict: (model) => SECOND.map((at) => [model.predict(featuresAt(at)), model.explain(featuresAt(at))]),
    refusals: [
      ...BAD_FEATURES.flatMap((bad) => [(model) => model.learn(bad, labelAt(0)), (model) => model.predict(bad, "new")]),
      (model) => model.learn(featuresAt(0), Number.NaN),
      (model) => model.label(`e${FIRST.at(-1)}`, Number.NaN),
      (model) => model.predict(featuresAt(0), `e${FIRST.at(-1)}`),
    ],
  });
}

/** The specs of the exploration algorithms, whose flags are a bandit's policies. */
const policies = specs.filter(([, spec]) =>
  fc.sample(spec.flags, 5).every((flags) => flags[0] === "--cb_explore_adf" && !flags.includes("--cb_sample")),
);

const tagWords = (search, words, tags) =>
  words.map((word, at) => {
    const tag = search.predict(word, tags?.[at], { key: at });
    if (tags) search.loss(Number(tag !== tags[at]));
    return tag;
  });
/** The same tags, each chosen from a list of three actions with features. */
const chooseTags = (search, words, tags) =>
  words.map((word, at) => {
    const actions = [word, featuresAt(at + 1), featuresAt(at + 2)];
    const tag = 1 + search.predict(actions, tags && tags[at] - 1, { key: at });
    if (tags) search.loss(Number(tag !== tags[at]));
    return tag;
  });
const sentenceAt = (at) => upTo(1 + (at % 4), at).map(featuresAt);
const tagsAt = (at) => upTo(1 + (at % 4), at).map((word) => 1 + (word % 3));

const searchSubject = (task, options) =>
  stepwise(
    () => new SearchLearner(task, { ...options, searchAlpha: 0.05, bits: 10 }, lenient),
    (learner, at) => learner.learn(sentenceAt(at), tagsAt(at)),
    {
      load: (bytes) => SearchLearner.load(bytes, task, {}, lenient),
      predict: (learner) => SECOND.map((at) => learner.predict(sentenceAt(at))),
      refusals: [
        ...BAD_FEATURES.map((bad) => (learner) => learner.learn([featuresAt(0), bad], [1, 2])),
        (learner) => learner.learn(sentenceAt(1), [1, 9]),
      ],
    },
  );

/** For each class, its subjects by name. */
const SUBJECTS: Record<string, Record<string, Subject | fc.Arbitrary<Subject>>> = {
  LinearLearner: { "": ofSpecs(LinearLearner, "squared", "logistic", "hinge") },

  ActiveLearner: {
    "": stepwise(
      () => new ActiveLearner({ mellowness: 0.01, bits: 10 }, lenient),
      (learner, at) => {
        const { ask, importance } = learner.consider(featuresAt(at));
        return ask && learner.learn(featuresAt(at), at % 3 ? 1 : -1, importance);
      },
      {
        load: (bytes) => ActiveLearner.load(bytes, {}, lenient),
        predict: (learner) => SECOND.map((at) => learner.predict(featuresAt(at))),
        refusals: BAD_FEATURES.flatMap((bad) => [
          (learner) => learner.consider(bad),
          (learner) => learner.learn(bad, 1),
        ]),
      },
    ),
  },

  SearchLearner: {
    "": searchSubject(tagWords, { search: 3 }),
    "actions with features": searchSubject(chooseTags, { search: 0 }),
  },

  OnlineClassifier: {
    "two classes": onlineSubject(OnlineClassifier, (at) => at % 3 === 0, false),
    "a class that comes late": onlineSubject(OnlineClassifier, (at) => `c${at % (at > 44 ? 4 : 3)}`, undefined),
  },

  OnlineRegressor: { "": onlineSubject(OnlineRegressor, (at) => at % 3, 0) },

  Bandit: {
    auto: banditSubject("auto"),
    ...Object.fromEntries(
      policies.map(([name, { flags }]) => [name, flags.map((words) => banditSubject(words.join(" ")))]),
    ),
  },
};

describe.each(Object.entries(SUBJECTS))("%s", (_class, subjects) => {
  describe.each(Object.entries(subjects))("%s", (_name, subject) => sharedChecks(subject, 3));
});

test("every public class that learns or is saved has a subject", async () => {
  const entries = publicEntries(".").filter(({ entry }) => entry.startsWith("leveret"));
  const exported = (await Promise.all(entries.map(({ file }) => import(file)))).flatMap(Object.entries);
  const models = exported.filter(
    ([, Class]) =>
      Class !== Stage && !(Class?.prototype instanceof Stage) && (Class?.prototype?.save ?? Class?.prototype?.learn),
  );
  expect(models.map(([name]) => name).sort()).toEqual(["Learner", ...Object.keys(SUBJECTS)].sort());
  expect(policies.length).toBeGreaterThanOrEqual(7);
});
