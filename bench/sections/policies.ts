// Continuous actions, AutoML and the other optional bandits, beside native VW.
import { generatedWorkloads, type Input } from "../generated-workloads.js";
import type { Section } from "../section.js";
import { compare } from "./against-native.js";

type Random = () => number;

const below = (random: Random, count: number): number => Math.floor(count * random());

/** `count` features, each one of 100 words. */
const words = (random: Random, prefix: string, count: number): string =>
  Array.from({ length: count }, (_, at) => `${prefix}${at}_${below(random, 100)}`).join(" ");

/** Prices drawn evenly from 0 to 100. A customer buys below a limit that the segment sets. */
const prices: Input = {
  name: "prices",
  size: 600_000,
  start: (random) => () => {
    const [segment, price] = [below(random, 20), 100 * random()];
    const cost = price < 10 + 4 * segment + 10 * random() ? -price / 100 : 0;
    return `ca ${price.toFixed(3)}:${cost.toFixed(4)}:0.01 |customer s${segment} ${words(random, "c", 15)}\n`;
  },
};

/** A uniformly random choice among `count` items, of which each user likes one kind in five. */
const choices = (name: string, size: number, count: number, itemOf: (random: Random) => string): Input => ({
  name,
  size,
  start: (random) => () => {
    const [user, taken] = [below(random, 50), below(random, count)];
    const items = Array.from({ length: count }, (_, at) => {
      const kind = below(random, 20);
      const cost = random() < (kind % 5 === user % 5 ? 0.6 : 0.1) ? -1 : 0;
      return `${at === taken ? `0:${cost}:${1 / count} ` : ""}|item k${kind} ${itemOf(random)}\n`;
    });
    return `shared |user u${user} ${words(random, "u", 4)} |time ${words(random, "t", 2)}\n${items.join("")}\n`;
  },
});
const itemWords = (random: Random): string => words(random, "i", 4);
const [shortLog, longLog] = [choices("short-log", 40_000, 10, itemWords), choices("long-log", 200_000, 10, itemWords)];
const manyItems = choices("many-items", 3000, 200, (random) =>
  Array.from({ length: 32 }, (_, at) => `e${at}:${(random() - 0.5).toFixed(3)}`).join(" "),
);

const classes: Input = {
  name: "ten-classes",
  size: 200_000,
  start: (random) => () => {
    const label = 1 + below(random, 10);
    return `${label} | hint${random() < 0.7 ? label : below(random, 10)} ${words(random, "w", 20)}\n`;
  },
};

/** Twenty policies, each with its choice among five actions. */
const policyChoices: Input = {
  name: "policy-choices",
  size: 1_200_000,
  start: (random) => () => {
    const votes = Array.from({ length: 20 }, (_, policy) => `p${policy}:${1 + below(random, 5)}`);
    return `${1 + below(random, 5)}:${below(random, 2)}:0.2 |policies ${votes.join(" ")} |c ${words(random, "c", 5)}\n`;
  },
};

const WARM_START = "--warm_start 5000 --warm_start_update --interaction_update";

export const policies: Section = (run) =>
  compare(run, {
    title: "Further bandits",
    workloads: generatedWorkloads(run, {
      cats: [prices, "--cats 64 --min_value 0 --max_value 100 --bandwidth 3 -p predictions"],
      automl: [shortLog, "--cb_explore_adf --automl 4 -b 20"],
      "epsilon-decay": [shortLog, "--cb_explore_adf --epsilon_decay -q ui"],
      "large-action-space": [manyItems, "--cb_explore_adf --large_action_space --max_actions 20 -q ui"],
      synthcover: [longLog, "--cb_explore_adf --synthcover -q ui"],
      rnd: [longLog, "--cb_explore_adf --rnd 2 -q ui"],
      "cb-dro": [longLog, "--cb_explore_adf --cb_dro -q ui"],
      "extra-metrics": [longLog, "--cb_explore_adf -q ui --extra_metrics metrics"],
      "warm-cb": [classes, `--warm_cb 10 --cb_explore_adf --epsilon 0.05 --choices_lambda 4 ${WARM_START}`],
      multiworld: [policyChoices, "--multiworld_test p --learn 5"],
    }),
  });
