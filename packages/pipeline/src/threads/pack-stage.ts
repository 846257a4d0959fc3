import { Stage } from "../stage/stage.js";
import { encodeStage } from "../stage/stage-file.js";

/** A stage on its way to another thread. */
export interface PackedStage<Packed extends Stage = Stage> {
  readonly bytes: Uint8Array;
  /** The source text of each class in it. A name alone would let a user's subclass pass for the built-in class. */
  readonly classes: readonly { readonly name: string; readonly source: string }[];
  /** Never set: it carries the type across. */
  readonly stage?: Packed;
}

/** Throws if a parameter would be lost on the way. */
export function packStage<Packed extends Stage>(stage: Packed): PackedStage<Packed> {
  const classes: { name: string; source: string }[] = [];
  const bytes = encodeStage(stage, Stage, ({ stageName, paramSpecs, params, constructor: Class }) => {
    classes.push({ name: stageName, source: String(Class) });
    for (const [name, value] of Object.entries(params)) {
      const spec = paramSpecs[name];
      if (spec.saved === false && value !== spec.default) {
        throw new Error(`the ${name} of ${stageName} cannot be sent to a thread`);
      }
    }
  });
  return { bytes, classes };
}
