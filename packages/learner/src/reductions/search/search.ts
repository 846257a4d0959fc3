// Learning to search (`--search k`): reduces structured prediction to cost-sensitive classification. Each step of a
// task learns, for each of its k actions, the loss of a roll-out that starts with that action.
// Daumé, Langford and Marcu, "Search-based Structured Prediction", 2009.
import type { Settings } from "../../options/settings.js";
import type { Kind, Reduction } from "../../stack/reduction.js";
import type { Task } from "../../stack/task.js";
import { candidateLabels } from "../cost-sensitive/ldf-labels.js";
import { SearchLayer } from "./search-layer.js";
import { searchOptions } from "./search-options.js";
import { hookTask, SequenceTask } from "./sequence-task.js";

/** No file can hold the examples of `--search 0`. */
const TASK_IN_CODE: Task = {
  labels: candidateLabels,
  multiline: true,
  run: hookTask,
  record: hookTask,
  prediction: hookTask,
  progress: hookTask,
  writePrediction: hookTask,
};

const STRUCTURED: Kind<SearchLayer> = {
  name: "structures",
  task: (top, stack) => ("classes" in top.base ? new SequenceTask(top, top.base, stack) : TASK_IN_CODE),
};

export const search: Reduction<SearchLayer> = {
  name: "search",
  options: [searchOptions.search],
  provides: STRUCTURED,
  isOn(settings: Settings): boolean {
    for (const option of Object.values(searchOptions)) settings.refuseWithout(option, searchOptions.search);
    settings.refuseWithout(searchOptions.search, searchOptions.searchTask);
    return settings.has(searchOptions.search);
  },
  build: (stack) => new SearchLayer(stack),
};
