// What the options of `Bandit`, `ScoringPool` and the evaluation have in common.
import { described, OptionError } from "@leveret/runtime/internal";

/** A parameter that is a function. Null means none. */
export const functionParam = <Signature>() =>
  ({
    type: "custom",
    expected: "a function",
    check: (value: unknown): value is Signature => value === null || typeof value === "function",
    saved: false,
  }) as const;

/** A parameter that configures a learner. The learner checks its content. */
export const learnerParam = <Options>() =>
  ({
    type: "custom",
    expected: "VW's flags or a learner's typed options",
    check: (value: unknown): value is Options | string => typeof value === "string" || typeof value === "object",
  }) as const;

export const isReward = (value: unknown): value is number =>
  typeof value === "number" && Number.isFinite(Math.fround(value));

export function requireArgument(isValid: boolean, name: string, expected: string, value: unknown): void {
  if (!isValid) throw new OptionError(`${name}: expected ${expected}, got ${described(value)}`);
}

/** Gives each distinct message once, to `onWarning` or the console. Several learners that read one input warn alike. */
export function warnOnce(onWarning: ((message: string) => void) | undefined): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (given.has(message)) return;
    given.add(message);
    if (onWarning) onWarning(message);
    else console.warn(`leveret: ${message}`);
  };
}
