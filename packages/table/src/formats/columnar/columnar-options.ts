import type { ParamSpecs } from "@leveret/runtime/internal";
import { ON_WARNING } from "../reader-warnings.js";

/** The options that the Arrow and Parquet readers share. */
export const COLUMNAR_OPTIONS = {
  dateOnly: {
    help: "Whether a date is read as 2024-03-04, as it is from CSV, and not as 2024-03-04T00:00:00.000Z.",
    type: "boolean",
    default: false,
  },
  pandasIndex: {
    help: "Whether to keep a pandas index that has no name, as the column __index_level_0__.",
    type: "boolean",
    default: false,
  },
  onWarning: ON_WARNING,
} as const satisfies ParamSpecs;
