// Topic models, factorization, label trees and the other optional learners, beside native VW.
import { generatedWorkloads, type Input } from "../generated-workloads.js";
import type { Section } from "../section.js";
import { compare } from "./against-native.js";

type Random = () => number;

const times = <Item>(length: number, item: (at: number) => Item): Item[] => Array.from({ length }, (_, at) => item(at));
const below = (random: Random, count: number): number => Math.floor(count * random());
/** A whole number below `count`, with a chance near 1 / (n + 1), as the ranks of words and items have. */
const zipf = (random: Random, count: number): number => Math.floor(count ** random()) - 1;

/** Each document has about 150 words from three of 50 topics. */
const documents: Input = {
  name: "documents",
  size: 25_000,
  start: (random) => () => {
    const topics = times(3, () => below(random, 50));
    const counts = new Map<number, number>();
    for (let left = 50 + below(random, 200); left > 0; left--) {
      const word = (topics[below(random, 3)] * 397 + zipf(random, 2000)) % 20_000;
      counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    return `| ${[...counts].map(([word, count]) => `${word}:${count}`).join(" ")}\n`;
  },
};

/** Stars from four hidden tastes of 20,000 users and 5,000 items, with a context. */
const ratings: Input = {
  name: "ratings",
  size: 2_000_000,
  start(random) {
    const [users, items] = [20_000, 5000].map((count) => times(count, () => times(4, () => 2 * random() - 1)));
    return () => {
      const [user, item] = [below(random, users.length), zipf(random, items.length)];
      const liking = users[user].reduce((sum, taste, k) => sum + taste * items[item][k], 2.8 + random());
      const stars = Math.min(5, Math.max(1, Math.round(liking)));
      return `${stars} |user u${user} |item i${item} |context day${below(random, 7)} device${below(random, 3)}\n`;
    };
  },
};

/** About 25 words, half of them typical of the example's labels, of which there are 1,000. */
const tagged = (name: string, most: number, first: number): Input => ({
  name,
  size: 100_000,
  start: (random) => () => {
    const labels = [...new Set(times(1 + below(random, most), () => zipf(random, 1001)))];
    const typical = () => labels[below(random, labels.length)] * 7 + zipf(random, 12);
    const words = times(15 + below(random, 20), (at) => `w${at % 2 ? typical() : zipf(random, 5000)}`);
    return `${labels.map((label) => first + label).join(",")} | ${words.join(" ")}\n`;
  },
});
const [tags, classes] = [tagged("tags", 4, 0), tagged("classes", 1, 1)];

/** Clicks that depend on about 25 words and on a pair of them, with a user's and an ad's id. */
const clicks = (name: string, size: number): Input => ({
  name,
  size,
  start: (random) => () => {
    const words = times(15 + below(random, 20), () => zipf(random, 20_000));
    const [user, ad] = [zipf(random, 50_000), zipf(random, 2000)];
    const score = words.reduce((sum, word) => sum + Math.sin(word), Math.cos(user) + 2 * Math.sin(words[0] * words[1]));
    return `${score + random() > 2.5 ? 1 : -1} |f user u${user} ad a${ad} |w ${words.map((word) => `w${word}`).join(" ")}\n`;
  },
});
const [many, few] = [clicks("clicks", 500_000), clicks("few-clicks", 3000)];

export const models: Section = (run) =>
  compare(run, {
    title: "Further models",
    workloads: generatedWorkloads(run, {
      lda: [documents, "--lda 50 --lda_D 25000 --minibatch 256 -b 16"],
      "lda-online": [documents, "--lda 20 --lda_D 25000 -b 16"],
      rank: [ratings, "--rank 10 -q ui -l 0.03 --power_t 0 --l2 0.001"],
      lrqfa: [ratings, "--lrqfa uic4 --loss_function classic -l 0.1 -b 22"],
      plt: [tags, "--plt 1000 --loss_function logistic --top_k 3 -b 24"],
      "log-multi": [classes, "--log_multi 1000 -b 24"],
      // The last bit of a logarithm breaks ties between a node's sides, and JavaScript's is not the C library's.
      "recall-tree": [classes, "--recall_tree 1000 --loss_function logistic -b 24", 5e-3],
      ksvm: [few, "--ksvm --kernel rbf --bandwidth 0.02 --reprocess 2"],
      boosting: [many, "--boosting 8 --alg logistic --binary -b 22"],
      "stage-poly": [many, "--stage_poly --sched_exponent 0.25 --batch_sz 50000 -b 20"],
      marginal: [many, "--marginal f"],
      baseline: [many, "--baseline"],
      freegrad: [many, "--freegrad"],
      replay: [many, "--replay_m 1000"],
    }),
  });
