import { decodeUtf8, encodeUtf8, ModelError, readContainer, writeContainer } from "@leveret/runtime/internal";

/** A learner in Leveret's container: a VW model, and what that format leaves out. */
export interface SavedLearner {
  /** Every option that the model was trained with, the loss function among them. */
  readonly flags: readonly string[];
  readonly vwModel: Uint8Array;
  /** Further state, by the name of its owner. */
  readonly states: ReadonlyMap<string, Uint8Array>;
}

const KIND = "learner";
const STATE = "state/";

export function writeSavedLearner({ flags, vwModel, states }: SavedLearner): Uint8Array {
  const sections = new Map([
    ["flags", encodeUtf8(flags.map((word) => `${word}\0`).join(""))],
    ["vw", vwModel],
  ]);
  for (const [name, bytes] of states) sections.set(STATE + name, bytes);
  return writeContainer({ kind: KIND, sections });
}

export function readSavedLearner(bytes: Uint8Array): SavedLearner {
  const { sections } = readContainer(bytes, KIND);
  const [flags, vwModel] = [sections.get("flags"), sections.get("vw")];
  if (!flags || !vwModel) throw new ModelError("the saved learner lacks its flags or its weights");
  const states = [...sections].filter(([name]) => name.startsWith(STATE));
  return {
    flags: decodeUtf8(flags).split("\0").slice(0, -1),
    vwModel,
    states: new Map(states.map(([name, state]) => [name.slice(STATE.length), state])),
  };
}
