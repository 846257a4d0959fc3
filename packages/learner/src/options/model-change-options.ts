import { choice, list, optionGroup } from "./option.js";

export const MODEL_CHANGES = "Changing a trained model";

export const predictionOptions = optionGroup(MODEL_CHANGES, {
  predictionType: choice({
    of: ["scores", "probabilities"],
    saved: "never",
    help: "Predict raw scores or probabilities, whatever the model was trained to predict",
  }),
});

export const addClassOptions = optionGroup(MODEL_CHANGES, {
  addClass: list<string | number>({
    placeholder: "CLASS",
    expects: "the next number, or a name without spaces, bars, colons or commas",
    pattern: /^[^\s|:,]+$/,
    saved: "never",
    help: "Add this class to a loaded --oaa model, and keep what it has learned",
  }),
});
