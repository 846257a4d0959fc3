import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Pipeline, VectorZipper, VowpalWabbitContextualBandit, VowpalWabbitFeaturizer } from "leveret";
import { readJsonLines } from "leveret/node";
import type { Example } from "./example.js";

const TOPICS = ["sports", "politics", "music"];
/** What each made-up reader likes, as an index into the topics. */
const FAVOURITES: Record<string, number> = { student: 2, teacher: 1, nurse: 0, farmer: 1 };

/** A log in Decision Service JSON of articles shown at random. A click, which a favourite topic mostly gets, costs -1. */
function makeLog(count: number): string {
  let state = 1;
  const random = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const jobs = Object.keys(FAVOURITES);
  const events = Array.from({ length: count }, () => {
    const job = jobs[Math.floor(random() * jobs.length)];
    const shown = Math.floor(random() * TOPICS.length);
    const clicked = random() < (shown === FAVOURITES[job] ? 0.7 : 0.1);
    return {
      _label_cost: clicked ? -1 : 0,
      _label_probability: 1 / TOPICS.length,
      _label_Action: shown + 1,
      _labelIndex: shown,
      a: TOPICS.map((_, place) => ((shown + place) % TOPICS.length) + 1),
      c: {
        User: { job, device: random() < 0.5 ? "phone" : "laptop" },
        _multi: TOPICS.map((topic) => ({ Article: { topic } })),
      },
      p: TOPICS.map(() => 1 / TOPICS.length),
    };
  });
  return events.map((event) => `${JSON.stringify(event)}\n`).join("");
}

export const bandit: Example = {
  summary: "A contextual bandit that learns from a nested JSON log which article to show; it makes its own data",
  files: {},

  async run({ output }) {
    const path = join(output, "events.json");
    await writeFile(path, makeLog(4000));
    const columns = {
      user: "c.User",
      first: "c._multi[0].Article",
      second: "c._multi[1].Article",
      third: "c._multi[2].Article",
      chosenAction: "_label_Action",
      label: "_label_cost",
      probability: "_label_probability",
    };
    const [train, test] = (await readJsonLines(path, { columns })).randomSplit([0.8, 0.2], { seed: 1 });

    const actions = ["first", "second", "third"];
    const fitted = await new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: ["user"], outputCol: "shared" }),
      new Pipeline(
        actions.map((name) => new VowpalWabbitFeaturizer({ inputCols: [name], outputCol: `${name}Hashed` })),
      ),
      new VectorZipper({ inputCols: actions.map((name) => `${name}Hashed`), outputCol: "features" }),
      // The reader can sway the choice only if crossed with the articles.
      new VowpalWabbitContextualBandit({
        args: "--cb_explore_adf --epsilon 0.2",
        interactions: [["shared", "features"]],
      }),
    ]).fit(train);

    fitted.stages[3]
      .getPerformanceStatistics()
      .select("numberOfExamplesPerPass", "ipsEstimate", "snipsEstimate")
      .show();
    const scored = fitted.transform(test);
    scored.select("user", "prediction").show(5, { cellWidth: 64 });
    // The share of readers whose favourite topic is the likeliest to be shown.
    const served = scored.filter(({ user, prediction }) => prediction[FAVOURITES[user.job]] > 0.5);
    return { accuracy: served.numRows / scored.numRows };
  },
};
