import { OptionError } from "@leveret/learner";
import { expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";
import { Bandit, Learner } from "../dist/index.js";

const quiet = { onWarning() {} };
const eventFor = (user) => ({
  shared: { user: { id: `u${user}` } },
  actions: [0, 1, 2].map((id) => ({ item: { id: `i${id}` } })),
});

/** Each user likes the action with the same number. */
function train(learner, rounds = 270, shift = 0) {
  for (let round = 0; round < rounds; round++) {
    const [user, action] = [round % 3, Math.floor(round / 3) % 3];
    learner.learn(eventFor(user), { action, cost: action === (user + shift) % 3 ? 0 : 1, probability: 1 / 3 });
  }
  return learner;
}

const trained = (flags) => train(new Learner(`--cb_explore_adf -q ui -b 12 ${flags}`));
const replaced = (model, flags) => Learner.load(model, `--replace_exploration ${flags}`, quiet);
const predictions = (learner) => [0, 1, 2].map((user) => learner.predict(eventFor(user)));
const favourites = (learner) =>
  predictions(learner).map((ranking) => ranking.find(({ probability }) => probability > 0.6)?.action);

const EXPLORATIONS = [
  "--epsilon 0.1",
  "--softmax --lambda 9",
  "--bag 3",
  "--bag 5",
  "--cover 3",
  "--squarecb",
  "--regcbopt",
];

test.each(EXPLORATIONS)("a model of %s keeps what it has learnt under every algorithm, from either format", (from) => {
  const learner = trained(from);
  for (const to of EXPLORATIONS) {
    for (const model of [learner.save(), learner.getModel()]) {
      expect(favourites(replaced(model, `${to} -t`)), to).toEqual([0, 1, 2]);
    }
    const changed = Learner.load(replaced(learner.save(), to).getModel(), "", quiet);
    expect(favourites(train(changed, 900, 1)), to).toEqual([1, 2, 0]);
  }
});

test.each([
  ["", "--softmax --lambda 3"],
  ["--cb_type dr", "--softmax --lambda 3"],
  ["--ftrl", "--first 0"],
])("with %j, the result is the model that %s would have trained", (common, flags) => {
  const direct = trained(`${common} ${flags}`);
  const model = trained(`${common} --epsilon 0.3`).save();
  const byWayOfBag = replaced(replaced(model, "--bag 4").save(), flags);
  const expected = predictions(train(direct, 30, 1));
  for (const changed of [replaced(model, flags), byWayOfBag])
    expect(predictions(train(changed, 30, 1))).toEqual(expected);
});

test.each(["--bag 3", "--cover 2 --cb_type dr", "--first 300"])("given its own %s, a model stays as it is", (flags) => {
  const learner = trained(flags);
  expect(replaced(learner.save(), flags).getModel()).toEqual(learner.getModel());
});

test.each(["--epsilon 0.3 --cb_sample", "--softmax"])("--cb_adf gives the costs under %s", (flags) => {
  const costs = predictions(replaced(trained(flags).save(), "--cb_adf"));
  expect(costs).toEqual(predictions(train(new Learner("--cb_adf -q ui -b 12"))));
});

test("a new --first counts from the change", () => {
  const changed = replaced(trained("--first 1").save(), "--first 9");
  expect(favourites(changed)).toEqual(Array(3).fill(undefined));
  expect(favourites(train(changed, 9))).toEqual([0, 1, 2]);
});

test("a model of costs, of slots or of numbered actions takes an algorithm", () => {
  expect(favourites(replaced(train(new Learner("--cb_adf -q ui")).save(), "--squarecb"))).toEqual([0, 1, 2]);
  for (const [flags, to, event] of [
    ["--ccb_explore_adf", "--bag 2", "ccb action | a\nccb action | b\nccb slot 1:-1:0.5 |"],
    ["--cb_explore 2", "--softmax --lambda 99", "2:-1:0.5 | a"],
  ]) {
    const learner = new Learner(flags, quiet);
    for (let round = 0; round < 9; round++) learner.learn(event);
    const prediction = replaced(learner.save(), to).predict(event);
    expect(prediction[1] ?? prediction[0].find(({ action }) => action === 1).probability).toBeGreaterThan(0.99);
  }
});

test.each([
  ["--oaa 3", "--softmax", /needs a model that was trained with --cb_explore_adf/],
  ["--cb_explore 3 --cb_force_legacy", "--first 2", /without --cb_force_legacy/],
  ["--cb_explore 3", "--bag 2", /cannot change --bag 2 in a model of numbered actions/],
  ["--cb_explore_adf --cb_type dr", "--squarecb", /--cb_type dr/],
])("a model of %s refuses %s", (stored, flags, message) => {
  const model = new Learner(stored).save();
  expect(() => replaced(model, flags)).toThrow(OptionError);
  expect(() => replaced(model, flags)).toThrow(message);
});

test("a Bandit keeps its waiting events, and saves the new algorithm", () => {
  const bandit = new Bandit();
  const { eventId } = bandit.rank({}, [{ id: "a" }, { id: "b" }]);
  const changed = Bandit.load(Bandit.load(bandit.save(), { policy: { replaceExploration: true, bag: 2 } }).save());
  expect(changed.flags).toContain("--bag 2");
  expect(changed.flags).not.toContain("--epsilon");
  expect(changed.reward(eventId, 1)).toBe(true);
});

test("the command names the flag, and then takes it", () => {
  const learner = new Learner("--cb_explore_adf");
  learner.learn("| bad\n0:-1:0.5 | good");
  const { leveret } = workspace({ model: learner.getModel(), data: "| bad\n| good\n" });
  expect(leveret("-i model -d data --bag 5").error).toContain("--replace_exploration");
  expect(leveret("-i model -d data --bag 5 --replace_exploration --quiet -p stdout").stdout).toBe("1:1,0:0\n\n");
});
