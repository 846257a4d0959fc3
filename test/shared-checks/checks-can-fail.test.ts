// Each shared check passes a sound model, and fails one with the fault that it is there to find.
import { expect, test } from "vitest";
import { CHECKS } from "../support/shared-checks.js";

const named = (name) => Object.assign(new Error(name), { name });

function hasWebAssembly() {
  try {
    return Boolean(new WebAssembly.Memory({ initial: 1 }));
  } catch {
    return false;
  }
}

/** A model whose only state is a sum, and a `drift` that it does not save. */
function counter(fault?: string) {
  const create = (sum) => ({
    sum,
    drift: 0,
    save() {
      return Uint8Array.of(this.sum, this.sum);
    },
  });
  return {
    train: () => ({ ...create(fault === "fast path" && hasWebAssembly() ? 2 : 1), drift: Number(fault === "unsaved") }),
    load(bytes) {
      if (bytes[0] !== bytes[1] && fault !== "takes damage") throw named("ModelError");
      return create(bytes[0]);
    },
    predict(model) {
      if (fault === "predict learns") model.drift = 1;
      return model.sum;
    },
    learn: (model) => (model.sum += 1 + model.drift),
    refusals: [
      (model) => {
        if (fault === "refusal learns") model.drift = 1;
        if (fault !== "takes bad input") throw named(fault === "crashes" ? "TypeError" : "DataError");
      },
    ],
  };
}

test.each([
  ["save and resume", "unsaved"],
  ["predicting changes nothing", "predict learns"],
  ["bad input changes nothing", "refusal learns"],
  ["bad input changes nothing", "takes bad input"],
  ["bad input changes nothing", "crashes"],
  ["bad input changes nothing", "takes damage"],
  ["fast equals plain", "fast path"],
])("%s finds the fault: %s", async (check, fault) => {
  await CHECKS[check](counter());
  await expect(CHECKS[check](counter(fault))).rejects.toThrow();
});
