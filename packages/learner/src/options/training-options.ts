import { integer, optionGroup, toggle } from "./option.js";

const saved = "never";

export const trainingOptions = optionGroup("Passes and input", {
  passes: integer({ default: 1, min: 1, saved, help: "Times to go through the data" }),
  holdoutOff: toggle({ saved, help: "Learn from every example, even with several passes" }),
  holdoutPeriod: integer({ default: 10, min: 1, saved, help: "With several passes, hold out every Nth example" }),
  holdoutAfter: integer({ default: 0, min: 0, saved, help: "Hold out every example after the first N" }),
  earlyTerminate: integer({ default: 3, min: 0, saved, help: "Stop after N passes without a better held-out loss" }),
  examples: integer({ default: -1, min: -1, saved, help: "Read only the first N examples; -1 reads all" }),
  cache: toggle({ short: "c", saved, help: "Keep the parsed data in a file beside it, for later runs" }),
  killCache: toggle({ short: "k", saved, help: "Rebuild the cache" }),
  strictParse: toggle({ saved, help: "Turn warnings about a line into errors" }),
  quiet: toggle({ saved, help: "Print no progress and no warnings" }),
});
