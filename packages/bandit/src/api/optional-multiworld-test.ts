import type { OptionalReduction } from "@leveret/learner/internal";
import { multiworldOptions } from "../options/multiworld-options.js";
import { multiworld } from "../reductions/multiworld.js";

/** Estimates of many fixed policies from one log: `multiworldTest`. */
export const multiworldTest: OptionalReduction = {
  name: "multiworldTest",
  options: [multiworldOptions],
  reductions: () => [[multiworld, "numbered-actions"]],
};
