import { catalog } from "@leveret/bandit/internal";
import { OptionTable } from "@leveret/learner/internal";
import { clusterOptions } from "./cluster-options.js";
import { fileOptions, inertOptions, reportOptions } from "./command-options.js";
import { daemonOptions } from "./daemon-options.js";

/** Every flag of the VW command: the learners' and its own. */
export const commandTable = new OptionTable([
  fileOptions,
  ...catalog.options,
  clusterOptions,
  daemonOptions,
  reportOptions,
  inertOptions,
]);
