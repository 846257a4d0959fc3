import { BUILT_IN_STAGES } from "../persistence/built-in-stages.js";
import { loadStage } from "../persistence/load-stage.js";
import { Stage } from "../stage/stage.js";
import type { PackedStage } from "./pack-stage.js";

const BUILT_IN_SOURCES = new Set(BUILT_IN_STAGES.map(String));

/** Throws if the stage holds a class that this thread lacks. */
export function unpackStage<Packed extends Stage>({ bytes, classes }: PackedStage<Packed>): Packed {
  const foreign = classes.find(({ source }) => !BUILT_IN_SOURCES.has(source));
  if (foreign) throw new Error(`${foreign.name} is a class of your own, which cannot be sent to a thread`);
  return loadStage(bytes, Stage) as Packed;
}
