import { OPTIONAL_FLAGS } from "./optional-reductions.js";

const COMMAND_ONLY: readonly [flags: string, instead: string][] = [
  ["-i --initial_regressor", "Learner.load, or a stage's initialModel"],
  ["-f --final_regressor --save", "save or getModel, and writeModel from leveret/node"],
  ["-d --data", "fit, with readExamples from leveret/node"],
  ["-p --predictions", "predict, or test with onPrediction"],
  ["-a --audit --explain", "explain"],
  ["--invert_hash --readable_model", "weights, with the option keepNames"],
  ["--cache_file", "the cacheFile of readExamples"],
];

/** What to tell a program that gives a learner one of these flags, which it does not have. */
export function optionHints(): Map<string, string> {
  const hints = new Map<string, string>();
  for (const [flags, instead] of COMMAND_ONLY) {
    for (const flag of flags.split(" ")) hints.set(flag, `is a flag of the command; in a program, use ${instead}`);
  }
  for (const flag of ["--on_warning", "--reductions"])
    hints.set(flag, "belongs in an argument of its own, after the options");
  for (const [name, flags] of Object.entries(OPTIONAL_FLAGS)) {
    const entry = name === "ftrl" ? name : "reductions";
    const hint =
      "needs a reduction that this learner does not hold; " +
      `import { ${name} } from "leveret/${entry}", and pass { reductions: [${name}] } after the options`;
    for (const flag of flags.split(" ")) hints.set(`--${flag}`, hint);
  }
  return hints;
}
