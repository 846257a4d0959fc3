import { described, ModelError } from "@leveret/runtime/internal";
import { BlendedPredictor, type BlendState } from "./blended.js";
import { BoostedPredictor, type BoostedState } from "./boosted.js";
import type { Layout, Predictor } from "./candidate.js";
import { ExtraTreesPredictor, type ExtraTreesState } from "./extra-trees.js";
import { LinearPredictor, type LinearState } from "./linear.js";
import { LivePredictor, type LiveState } from "./live.js";
import { TextPredictor, type TextState } from "./text.js";

/** Opens what a predictor's `save` gave. One that can learn gets its own copy. */
export function loadPredictor(saved: { readonly type: string }, layout: Layout): Predictor {
  const state = saved as BlendState | BoostedState | ExtraTreesState | LinearState | LiveState | TextState;
  switch (state.type) {
    case "blend":
      if (state.offsets.length !== layout.target.prior.length) throw new ModelError("the saved blend is malformed");
      return new BlendedPredictor(
        state.members.map((member) => loadPredictor(member, layout)),
        state.weights,
        state.offsets,
      );
    case "boosted":
      return new BoostedPredictor(state, layout);
    case "extra trees":
      return new ExtraTreesPredictor(state, layout);
    case "linear":
      return new LinearPredictor(state, layout);
    case "live":
      return new LivePredictor(state, layout);
    case "text":
      return new TextPredictor(
        state.squares ? { ...state, weights: state.weights.slice(), squares: state.squares.slice() } : state,
        layout,
      );
    default:
      throw new ModelError(`the model has a part of the unknown type ${described(saved.type)}; upgrade Leveret`);
  }
}
