import { active } from "./active.js";
import { airbnb } from "./airbnb.js";
import { airbnbForest } from "./airbnb-forest.js";
import type { Example } from "./example.js";
import { sequenceTagger } from "./sequence-tagger.js";

export const EXAMPLES: Readonly<Record<string, Example>> = {
  active,
  airbnb,
  "airbnb-forest": airbnbForest,
  "sequence-tagger": sequenceTagger,
};
