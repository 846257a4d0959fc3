import { writeFileSync } from "node:fs";
import { scratchFile } from "../../../../test/support/scratch.js";
import { Learner } from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";

/** The model that a file gives, and the warnings on the way. */
export async function fitted(flags, content, Kind = Learner) {
  const path = scratchFile("data");
  writeFileSync(path, content);
  const warnings = [];
  const learner = new Kind(flags, { onWarning: (message) => warnings.push(message.replace(`${path}, `, "")) });
  const { examples } = await learner.fit(readExamples(path));
  return { model: Buffer.from(learner.getModel()), warnings, examples, path };
}
