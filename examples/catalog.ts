import { active } from "./active.js";
import { adult } from "./adult.js";
import { adultTuning } from "./adult-tuning.js";
import { airbnb } from "./airbnb.js";
import { airbnbForest } from "./airbnb-forest.js";
import { bandit } from "./bandit.js";
import { boston } from "./boston.js";
import { credit } from "./credit.js";
import { electricity } from "./electricity.js";
import type { Example } from "./example.js";
import { heart } from "./heart.js";
import { pricing } from "./pricing.js";
import { ratings } from "./ratings.js";
import { recommender } from "./recommender.js";
import { sequenceTagger } from "./sequence-tagger.js";
import { topics } from "./topics.js";
import { triazines } from "./triazines.js";
import { tweets } from "./tweets.js";

export const EXAMPLES: Readonly<Record<string, Example>> = {
  credit,
  active,
  electricity,
  heart,
  adult,
  "adult-tuning": adultTuning,
  boston,
  triazines,
  tweets,
  bandit,
  pricing,
  recommender,
  ratings,
  topics,
  airbnb,
  "airbnb-forest": airbnbForest,
  "sequence-tagger": sequenceTagger,
};
