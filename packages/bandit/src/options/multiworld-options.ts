import { integer, optionGroup, text, toggle } from "@leveret/learner/internal";

export const multiworldOptions = optionGroup("Multiworld testing", {
  multiworldTest: text({
    placeholder: "LETTERS",
    expects: "the first letters of namespaces",
    pattern: /./s,
    saved: "model",
    help: "Estimate the cost of each feature of these namespaces, as a policy whose value is its action",
  }),
  learn: integer({ min: 1, max: 2 ** 18, help: "Also learn a policy over N actions, with those choices as features" }),
  excludeEval: toggle({ help: "Keep those choices out of the features of --learn" }),
});
