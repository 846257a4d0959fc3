import { checkStoredLearner } from "../../../test/support/stored-learners.js";
import { Learner } from "../dist/index.js";

const event = (taken) => `shared |u n${taken}\n${taken ? "" : "0:-1:0.5"} |a p\n${taken ? "0:1:0.5" : ""} |a q`;

checkStoredLearner(
  Learner,
  "packages/bandit/test/fixtures/learner",
  "--cb_explore_adf --bag 2 -q ua",
  [0, 1, 0, 1].map(event),
);
