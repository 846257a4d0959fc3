import type { Option } from "../options/option.js";
import type { Stack } from "../stack/reduction.js";

/** Warns of each of these options that is given, since the optimizer with this flag does not read it. */
export function adviseOfIdleOptions(stack: Stack, optimizer: string, options: readonly Option[]): void {
  for (const { flag } of options.filter((option) => stack.training && stack.settings.has(option))) {
    stack.advise(`idle-${flag}`, `--${flag} has no effect under --${optimizer}`);
  }
}
