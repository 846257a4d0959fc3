import { type Settings, UnusedOptionError } from "@leveret/learner/internal";

/** Flags that are an error without the one that they need, in VW too or because only Leveret has them. */
const REFUSED = ["skips", "cb_sample", "csv_no_file_header", "audit_regressor", "explain"];

/** Runs `open`. As VW does, it drops each flag that no learner reads, such as `--epsilon` without a bandit, and warns. */
export function withoutUnusedFlags<Result>(
  settings: Settings,
  warn: (message: string) => void,
  open: () => Result,
): Result {
  for (;;) {
    try {
      return open();
    } catch (error) {
      if (!(error instanceof UnusedOptionError && settings.has(error.option)) || REFUSED.includes(error.option.flag))
        throw error;
      settings.delete(error.option);
      warn(`${error.message}, and is ignored`);
    }
  }
}
