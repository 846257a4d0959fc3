import { described, ModelError, OptionError } from "@leveret/runtime/internal";
import { Stage, type StageClass } from "../stage/stage.js";
import { decodeStage } from "../stage/stage-file.js";
import { BUILT_IN_STAGES } from "./built-in-stages.js";

export interface LoadStageOptions {
  /** The classes of any stages of your own in the file. A file names classes and never holds code. */
  readonly customStages?: readonly StageClass[];
}

export type ExpectedClass<Expected> = (abstract new (...args: never[]) => unknown) & { readonly prototype: Expected };

/**
 * Opens what `save` wrote, which must be of the `expected` class.
 * Throws a `ModelError` if it is not, or if the bytes are damaged.
 */
export function loadStage<Expected extends Stage>(
  bytes: Uint8Array,
  expected: ExpectedClass<Expected>,
  { customStages = [] }: LoadStageOptions = {},
): Expected {
  if (typeof expected !== "function") throw new OptionError("name the class that is expected, such as PipelineModel");
  const classes = new Map([...BUILT_IN_STAGES, ...customStages].map((Class) => [Class.stageName, Class]));
  const stage = decodeStage(bytes, (name, params, state) => {
    const Class = classes.get(name);
    if (Class) return new Class(params as never, state as never);
    throw new ModelError(`the stage ${described(name)} is unknown: pass its class in customStages, or update Leveret`);
  });
  if (!(stage instanceof Stage)) throw new ModelError("the file holds no stage");
  const { stageName } = stage;
  if (stage instanceof expected) return stage as Expected;
  throw new ModelError(
    `the file holds a ${stageName}, not a ${(expected as Partial<StageClass>).stageName ?? expected.name}`,
  );
}
