import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ActiveLearner, Learner, Table } from "leveret";
import { readCsv } from "leveret/node";
import { plotLines } from "leveret/plot";
import type { Example } from "./example.js";

interface Tweet {
  readonly features: { words: string[] };
  readonly isPositive: boolean;
}

/** A way of choosing labels. `offer` shows it a tweet, and tells whether it asked for the label. */
interface Student {
  offer(tweet: Tweet, mustAsk: boolean): boolean;
  score(tweet: Tweet): number;
}

const OPTIONS = { lossFunction: "logistic" } as const;
const BUDGETS = [500, 1000, 2000, 4000, 8000, 16000];
const SHUFFLES = [1, 2, 3];
/** Labels that everyone takes first. Without them a learner with little mellowness trusts its first guess for ever. */
const WARM_UP = 250;

/** The tweets come shuffled, so taking every one is a random choice. */
function randomStudent(): Student {
  const learner = new Learner(OPTIONS);
  return {
    offer({ features, isPositive }) {
      learner.learn(features, isPositive);
      return true;
    },
    score: ({ features }) => learner.predict(features),
  };
}

function activeStudent(mellowness: number): Student {
  const learner = new ActiveLearner({ ...OPTIONS, mellowness });
  return {
    offer({ features, isPositive }, mustAsk) {
      const { ask, importance } = learner.consider(features);
      if (mustAsk) learner.learn(features, isPositive);
      else if (ask) learner.learn(features, isPositive, importance);
      return mustAsk || ask;
    },
    score: ({ features }) => learner.predict(features).prediction,
  };
}

const STUDENTS: Record<string, () => Student> = {
  random: randomStudent,
  "mellowness 1e-4": () => activeStudent(1e-4),
  "mellowness 1e-5": () => activeStudent(1e-5),
  "mellowness 1e-6": () => activeStudent(1e-6),
};

export const TWEET_FILES = {
  "sentiment140-train.csv":
    "100,000 tweets of Sentiment140 (Go, Bhayani and Huang), https://huggingface.co/datasets/stanfordnlp/sentiment140, " +
    "as the columns label (0 or 4) and text",
};

export const active: Example = {
  summary: "Tweet sentiment from few labels: test accuracy against labels asked for, by active and by random choice",
  files: TWEET_FILES,

  async run({ data, output }) {
    const table = await readCsv(join(data, "sentiment140-train.csv"));
    const tweets = table.withColumn(
      "words",
      ({ text }) =>
        String(text)
          .toLowerCase()
          .match(/[\p{L}\p{N}']+/gu) ?? [],
    );
    const [pool, held] = tweets.randomSplit([0.8, 0.2], { seed: 42 });
    const test = tweetsOf(held);
    const streams = SHUFFLES.map((seed) => tweetsOf(pool.shuffle({ seed })));
    console.log(`${pool.numRows} tweets to choose from, in ${SHUFFLES.length} orders, and ${test.length} to test on`);

    const results = Object.entries(STUDENTS).map(([name, student]) => {
      const runs = streams.map((stream) => accuracies(student(), stream, test));
      return { name, runs, means: BUDGETS.map((_, at) => mean(runs.map((run) => run[at] ?? Number.NaN))) };
    });
    const curves = Table.fromColumns({
      "Labels asked for": BUDGETS,
      ...Object.fromEntries(results.map(({ name, means }) => [name, means])),
    });
    console.log("Mean test accuracy; null where the tweets ran out before so many labels were asked for:");
    curves.show();
    const plot = plotLines(curves, {
      xCol: "Labels asked for",
      yCols: Object.keys(STUDENTS),
      yLabel: "Test accuracy",
      logX: true,
      title: "Active and random choice of labels, on tweet sentiment",
    });
    await writeFile(join(output, "accuracy.svg"), plot);

    const [random, ...others] = results;
    for (const { name, runs } of others) console.log(`${name}: ${comparison(runs, random.runs)}`);
    return { accuracy: others[0].means.at(-1) };
  },
};

function tweetsOf(table: Table): Tweet[] {
  return table.toRows().map(({ words, label }) => ({ features: { words }, isPositive: label === 4 }));
}

/** The test accuracy on reaching each budget, for as many as the stream lasts. */
function accuracies(student: Student, stream: readonly Tweet[], test: readonly Tweet[]): number[] {
  const found: number[] = [];
  let asked = 0;
  for (const tweet of stream) {
    if (!student.offer(tweet, asked < WARM_UP) || ++asked < BUDGETS[found.length]) continue;
    found.push(mean(test.map((other) => Number(student.score(other) > 0 === other.isPositive))));
    if (found.length === BUDGETS.length) break;
  }
  return found;
}

/** How active runs did against the random ones on the same streams, at the largest budget that all of them reached. */
function comparison(runs: readonly number[][], baselines: readonly number[][]): string {
  const last = Math.min(...runs.map((run) => run.length)) - 1;
  if (last < 0) return `stopped asking before ${BUDGETS[0]} labels in some order`;
  const gains = runs.map((run, at) => 100 * (run[last] - baselines[at][last]));
  const [least, most] = [Math.min(...gains), Math.max(...gains)];
  const verdict = least > 0 ? "better than random" : most < 0 ? "worse than random" : "no clear difference from random";
  return `${verdict} at ${BUDGETS[last]} labels, by ${least.toFixed(1)} to ${most.toFixed(1)} points of accuracy`;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
