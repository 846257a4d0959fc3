import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type FeatureObject, type Search, SearchLearner } from "leveret";
import { readCsv } from "leveret/node";
import { TWEET_FILES } from "./active.js";
import type { Example } from "./example.js";

/** The task: gives each word a tag, from left to right, at a loss of 1 for each mistake. */
export function tagWords(search: Search, words: readonly FeatureObject[], tags?: readonly number[]): number[] {
  return words.map((word, at) => {
    // The previous tag becomes a feature by itself. The key lets roll-outs reuse what was predicted here.
    const tag = search.predict(word, tags?.[at], { key: at });
    if (tags) search.loss(tag === tags[at] ? 0 : 1);
    return tag;
  });
}

/** Tag n writes a word in the nth of these ways. */
const CASINGS = [
  (word: string) => word,
  (word: string) => word[0].toUpperCase() + word.slice(1),
  (word: string) => word.toUpperCase(),
];

const wordsOf = (text: string): string[] => text.match(/@?[a-z][\w']*|[.!?]+/gi) ?? [];

function featuresOf(words: readonly string[]): FeatureObject[] {
  return words.map((word, at) => ({
    word: { is: word, ending: word.slice(-3), first: word[0] },
    around: { before: words[at - 1] ?? "<start>", after: words[at + 1] ?? "<end>" },
  }));
}

/** A tweet in lower case, with the tags that restore it. */
function rowOf(text: string): { input: FeatureObject[]; truth: number[] } {
  const words = wordsOf(text);
  const tagOf = (word: string): number => 1 + CASINGS.findIndex((cased) => cased(word.toLowerCase()) === word);
  return {
    input: featuresOf(words.map((word) => word.toLowerCase())),
    truth: words.map((word) => tagOf(word) || 1),
  };
}

export const sequenceTagger: Example = {
  summary: "Puts the capitals back into tweets, by learning to search with a task written as a function",
  files: TWEET_FILES,

  async run({ data, output }) {
    const tweets = await readCsv(join(data, "sentiment140-train.csv"));
    // Tweets with no capital at all say nothing about where capitals go.
    const rows = tweets
      .shuffle({ seed: 42 })
      .toRows()
      .slice(0, 20_000)
      .map(({ text }) => rowOf(String(text)))
      .filter(({ truth }) => truth.some((tag) => tag !== 1));
    const [train, test] = [rows.slice(0, 10_000), rows.slice(10_000, 13_000)];

    // The tagger slowly takes over the roll-in from the oracle, and so learns to carry on after its own mistakes.
    const options = { search: CASINGS.length, searchAlpha: 1e-6, searchRollout: "ref", bits: 20 } as const;
    const tagger = new SearchLearner(tagWords, options);
    const { averageLoss } = tagger.fit(train);
    console.log(`${train.length} tweets learnt, with ${averageLoss?.toFixed(2)} mistakes in each along the way`);
    await writeFile(join(output, "tagger.leveret"), tagger.save());

    const words = wordsOf("i flew to new york on monday. it was great lol");
    const tags = tagger.predict(featuresOf(words));
    console.log(words.map((word, at) => CASINGS[tags[at] - 1](word)).join(" "));

    const truths = test.flatMap(({ truth }) => truth);
    const predictions = test.flatMap(({ input }) => tagger.predict(input));
    const share = (isRight: (tag: number, at: number) => boolean) => truths.filter(isRight).length / truths.length;
    console.log(
      `Leaving every word in lower case is right for ${(100 * share((tag) => tag === 1)).toFixed(1)}% of them`,
    );
    return { accuracy: share((tag, at) => tag === predictions[at]) };
  },
};
