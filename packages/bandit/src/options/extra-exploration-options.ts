import { float, integer, optionGroup, toggle } from "@leveret/learner/internal";

const saved = "model";
const overridable = true;

export const synthcoverOptions = optionGroup("Synthetic cover", {
  synthcover: toggle({ saved, help: "Explore as --cover does, with votes that one model's costs simulate" }),
  synthcoverPsi: float({
    flag: "synthcoverpsi",
    default: 0.1,
    above: 0,
    saved,
    overridable,
    help: "Cost that all the votes together add to an action",
  }),
  synthcoverSize: integer({
    flag: "synthcoversize",
    default: 100,
    min: 1,
    max: 2 ** 20,
    saved,
    overridable,
    help: "Number of votes",
  }),
});

export const rndOptions = optionGroup("Random network distillation", {
  rnd: integer({ min: 1, max: 2 ** 16, saved, help: "Explore where N models still fail to predict random functions" }),
  rndAlpha: float({ default: 0.1, above: 0, saved, overridable, help: "Noise in those functions; more explores more" }),
  rndInvlambda: float({
    default: 0.1,
    above: 0,
    saved,
    overridable,
    help: "Their variance; more explores new features more",
  }),
});

export const cbDroOptions = optionGroup("Distributionally robust learning", {
  cbDro: toggle({ saved, help: "Weigh events so as to raise a lower bound on the reward, and not its mean" }),
  cbDroAlpha: float({ default: 0.05, min: 1e-9, max: 0.999, saved, help: "Chance that the bound is too high" }),
  cbDroTau: float({ default: 0.999, above: 0, max: 1, saved, help: "Factor by which the past fades at each event" }),
  cbDroWmax: float({ above: 1, saved, help: "Highest possible inverse of a logged probability; unbounded by default" }),
});
