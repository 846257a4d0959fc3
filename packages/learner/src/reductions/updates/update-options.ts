import { float, integer, optionGroup, toggle } from "../../options/option.js";

const saved = "model";
const buffer = { min: 0, max: 2 ** 22, saved } as const;
const replays = { default: 1, min: 1 } as const;

export const updateRuleOptions = optionGroup("Further update rules", {
  freegrad: toggle({ saved, help: "Learn by FreeGrad, which needs no learning rate and no scaling" }),
  restart: toggle({ help: "Restart a weight of --freegrad when its gradients grow fast" }),
  project: toggle({ help: "Keep the weights that --freegrad predicts with inside a ball" }),
  radius: float({ above: 0, help: "Radius of --project; by default it grows with the gradients" }),
  fepsilon: float({ default: 1, above: 0, help: "Initial wealth of --freegrad, which scales its weights" }),
  flipschitzConst: float({ default: 0, min: 0, help: "A bound on the gradients of --freegrad, if one is known" }),
  baseline: toggle({ saved, help: "Learn the constant on its own, and the other features on what it leaves" }),
  lrMultiplier: float({
    default: 1,
    min: 0,
    help: "Factor on the learning rate of --baseline; 0 is the largest label",
  }),
  globalOnly: toggle({ saved, help: "Give --baseline a constant of its own, beside the example's" }),
  replayB: integer({ ...buffer, help: "Shuffle a regressor's examples through a buffer of N" }),
  replayBCount: integer({ ...replays, help: "Times that --replay_b learns from an example, on average" }),
  replayM: integer({ ...buffer, help: "Like --replay_b, but above the link and --binary" }),
  replayMCount: integer({ ...replays, help: "Times that --replay_m learns from an example, on average" }),
  replayC: integer({ ...buffer, help: "Shuffle cost-sensitive examples through a buffer of N" }),
  replayCCount: integer({ ...replays, help: "Times that --replay_c learns from an example, on average" }),
  noop: toggle({ saved, help: "Read the examples, learn nothing, and predict 0" }),
});
