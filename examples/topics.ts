import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Learner } from "leveret";
import { writeModel } from "leveret/node";
import type { Example } from "./example.js";

const MANUAL = new URL("../docs/", import.meta.url);
const TOPICS = 10;
/** A word in more than this share of the documents says nothing of a topic, and one in fewer than 3 too little. */
const MAX_SHARE = 0.15;

/** The words of each section of Leveret's manual, without its code. */
function sections(): string[][] {
  const pages = readdirSync(MANUAL).filter((name) => name.endsWith(".md"));
  const texts = pages.flatMap((page) => readFileSync(new URL(page, MANUAL), "utf8").split(/^#+ /m));
  const prose = texts.map((text) => text.replace(/```.*?```|`.*?`|\]\(.*?\)/gs, "").toLowerCase());
  const all = prose.map((text) => text.match(/[a-z]{4,}/g) ?? []);
  const counts = new Map<string, number>();
  for (const word of all.flatMap((words) => [...new Set(words)])) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isTelling = (word: string, count = counts.get(word) ?? 0): boolean =>
    count >= 3 && count <= MAX_SHARE * all.length;
  return all.map((words) => words.filter((word) => isTelling(word))).filter((words) => words.length >= 10);
}

export const topics: Example = {
  summary: "The topics of this project's manual, by LDA, with the likeliest words of each",
  files: {},

  async run({ output }) {
    const documents = sections().map((words) => ({ features: { words } }));
    const size = documents.length;
    const model = new Learner({
      lda: TOPICS,
      ldaD: size,
      minibatch: size,
      learningRate: 1,
      passes: 50,
      bits: 14,
      keepNames: true,
    });
    await model.fit(documents);
    writeModel(join(output, "topics.leveret"), model.save());

    const weights = model.weights();
    for (let topic = 0; topic < TOPICS; topic++) {
      const likeliest = weights.filter(({ submodel }) => submodel === topic).slice(0, 8);
      console.log(`${String(topic).padStart(2)}  ${likeliest.map(({ feature }) => feature).join(" ")}`);
    }
    const words = ["policy", "reward", "action"];
    const mixture = model.predict({ words });
    console.log(`"${words.join(" ")}" is mostly topic ${mixture.indexOf(Math.max(...mixture))}`);
    return { perplexity: Math.exp((await model.test(documents)).averageLoss ?? Number.NaN) };
  },
};
