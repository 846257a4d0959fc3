import { isBuiltIn, Stage } from "../stage/stage.js";
import { encodeStage } from "../stage/stage-file.js";

/** A stage as bytes for another thread. Throws if that thread could not rebuild it exactly. */
export function packStage(stage: Stage): Uint8Array {
  return encodeStage(stage, Stage, (inner) => {
    const { stageName, paramSpecs, params } = inner;
    if (!isBuiltIn(inner)) throw new Error(`${stageName} is a class of your own, which cannot be sent to a thread`);
    for (const [name, value] of Object.entries(params)) {
      const spec = paramSpecs[name];
      if (spec.saved === false && value !== spec.default) {
        throw new Error(`the ${name} of ${stageName} cannot be sent to a thread`);
      }
    }
  });
}
