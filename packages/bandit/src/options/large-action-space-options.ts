import { float, integer, optionGroup, toggle } from "@leveret/learner/internal";

const saved = "model";
const overridable = true;

export const largeActionSpaceOptions = optionGroup("Large action spaces", {
  largeActionSpace: toggle({ saved, help: "Explore only a few actions, whose features span those of all the others" }),
  maxActions: integer({
    default: 20,
    min: 1,
    max: 500,
    saved,
    overridable,
    help: "Actions to explore, besides the best",
  }),
  spannerC: float({
    default: 2,
    above: 1,
    saved,
    overridable,
    help: "How much better an action must span to replace one",
  }),
  actionCacheSlack: integer({ saved, overridable, help: "Tunes VW's speed, and has no effect here" }),
  threadPoolSize: integer({ min: 0, saved: "never", help: "Tunes VW's speed, and has no effect here" }),
  blockSize: integer({ min: 0, saved: "never", help: "Tunes VW's speed, and has no effect here" }),
  lasHintExplicitSimd: toggle({ saved: "never", help: "Tunes VW's speed, and has no effect here" }),
});
