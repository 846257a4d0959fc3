// Files that earlier releases wrote must go on working. Never write them anew: a new format gets new files.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "vitest";
import { expectClose } from "./expect-close.js";

/** The ending of each format's files, and the method that writes it. */
export const FORMATS = { "v1.leveret": "save", "9.11.2.vw-model": "getModel" };

/** Tests the files whose paths start with `stem`. With RECORD set, it first writes those that are missing. */
export function checkStoredLearner(Learner, stem: string, flags: string, examples: string[]) {
  /** What a model predicts, and then predicts while it goes on learning. */
  function behaviour(bytes) {
    const learner = Learner.load(bytes, {}, { onWarning() {} });
    const predictions = [learner.predict(examples[0]), ...examples.map((example) => learner.learn(example))];
    return JSON.parse(JSON.stringify(predictions));
  }

  test.each(Object.entries(FORMATS))("%s predicts and resumes as when it was written", (ending, write) => {
    const path = `${stem}-${ending}`;
    if (process.env.RECORD && !existsSync(path)) {
      const learner = new Learner(`-b 8 ${flags}`);
      for (const example of examples) learner.learn(example);
      writeFileSync(path, learner[write]());
      writeFileSync(`${path}.json`, JSON.stringify(behaviour(learner[write]())));
    }
    expectClose(behaviour(readFileSync(path)), JSON.parse(readFileSync(`${path}.json`, "utf8")), 1e-5);
  });
}
