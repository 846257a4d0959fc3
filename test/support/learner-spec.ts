import fc from "fast-check";

type Check = "native predictions" | "native models";

/** One kind of learner, as the differential tests and the shared checks draw it. Files in test/learners export these. */
export interface LearnerSpec {
  flags: fc.Arbitrary<string[]>;
  /** The text of one example, without a line end. */
  example: fc.Arbitrary<string>;
  /** Whether a blank line must follow each example. */
  multiline?: boolean;
  /** Flags for the first run alone, which may be left out of a model, such as --passes. */
  training?: fc.Arbitrary<string[]>;
  /** Flags that every run needs, since VW's model files do not hold them, are picked from `flags` by this. */
  repeated?: (flags: string[]) => string[];
  /** Flags for the run that resumes from a model, and not for the one that tests it. */
  resuming?: string[];
  /** Leaves out cases in which native VW is known to be wrong. Say why, beside it. */
  avoid?: (drawn: Case) => boolean;
  /** Ways to spoil a good example so that it must be refused, where those of VW text do not apply. */
  broken?: (good: string) => string[];
  /** How many cases to draw, in proportion to the usual 1. */
  share?: number;
  /** Whether it learns only from whole passes, by `fit`. */
  learnsByPass?: boolean;
  /** Comparisons with native VW that cannot hold, each with the reason. No shared check can be left out. */
  exempt?: Partial<Record<Check, string>>;
}

export interface Case {
  flags: string[];
  training: string[];
  first: string[];
  second: string[];
}

const modules = import.meta.glob("../learners/*.ts", { eager: true });

export const specs: [string, LearnerSpec][] = Object.values(modules).flatMap((module) =>
  Object.entries(module.learners),
);

export function cases(spec: LearnerSpec): fc.Arbitrary<Case> {
  const examples = (maxLength) => fc.array(spec.example, { minLength: 2, maxLength, size: "max" });
  const drawn = fc.record({
    flags: spec.flags,
    training: spec.training ?? fc.constant([]),
    first: examples(24),
    second: examples(6),
  });
  return drawn.filter((candidate) => !spec.avoid?.(candidate));
}

export function fileText(spec: LearnerSpec, examples: string[]): string {
  return examples.map((example) => example + (spec.multiline ? "\n\n" : "\n")).join("");
}
