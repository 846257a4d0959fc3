import { optionGroup, toggle } from "./option.js";

export const inputOptions = optionGroup("Input formats", {
  json: toggle({ help: "Read one JSON object from each line" }),
  dsjson: toggle({ help: "Read a log of bandit events in Decision Service JSON" }),
  chainHash: toggle({
    saved: "model",
    help: "Hash a JSON key and its string value one after the other, as objects are",
  }),
});
