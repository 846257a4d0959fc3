import type { ParamSpec } from "@leveret/runtime/internal";

type OnWarning = (message: string) => void;

export const ON_WARNING = {
  help: "Takes each warning about the data, in place of the console. Listening relaxes no check.",
  type: "custom",
  expected: "a function",
  check: (value: unknown): value is OnWarning => typeof value === "function",
  optional: true,
} as const satisfies ParamSpec;

/** A wide table can have the same fault in thousands of columns. */
const MAX_SHOWN = 50;

export function showWarnings(warnings: readonly string[], onWarning: OnWarning | undefined): void {
  const show = onWarning ?? ((message) => console.warn(`leveret: ${message}`));
  for (const warning of warnings.slice(0, MAX_SHOWN)) show(warning);
  if (warnings.length > MAX_SHOWN) show(`${warnings.length - MAX_SHOWN} more warnings about this table are not shown`);
}
