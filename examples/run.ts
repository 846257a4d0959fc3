// npm run -s example -- NAME DATA_DIR [OUTPUT_DIR]
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { LeveretError } from "leveret";
import { EXAMPLES } from "./catalog.js";

const USAGE = "npm run -s example -- NAME DATA_DIR [OUTPUT_DIR]";

function fail(...lines: string[]): never {
  console.error(lines.join("\n"));
  process.exit(1);
}

// npm runs a script from the project's root, and says here where the user typed the command.
const fromUser = (path: string) => resolve(process.env.INIT_CWD ?? "", path);

const [name = "", dataFolder, outputFolder] = process.argv.slice(2);
if (!Object.hasOwn(EXAMPLES, name)) {
  const list = Object.entries(EXAMPLES).map(([known, { summary }]) => `  ${known.padEnd(15)}${summary}`);
  fail(...(name ? [`There is no example ${JSON.stringify(name)}.`] : []), `Usage: ${USAGE}`, "", ...list);
}

const example = EXAMPLES[name];
const data = fromUser(dataFolder ?? "");
const missing = Object.entries(example.files).filter(([file]) => !dataFolder || !existsSync(join(data, file)));
if (missing.length > 0) {
  fail(
    dataFolder ? `${data} lacks data for ${name}:` : `The ${name} example reads a folder, DATA_DIR, that holds:`,
    ...missing.map(([file, origin]) => `  ${file}\n    ${origin}`),
    `Usage: ${USAGE}`,
  );
}

const output = outputFolder ? fromUser(outputFolder) : resolve("examples", "output", name);
mkdirSync(output, { recursive: true });
try {
  const metrics = await example.run({ data, output });
  console.log(`Any plots and models are in ${output}`);
  console.log(JSON.stringify(metrics));
} catch (error) {
  if (error instanceof LeveretError) fail(error.message);
  throw error;
}
