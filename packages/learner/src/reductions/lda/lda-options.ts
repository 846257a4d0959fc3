import { float, integer, optionGroup } from "../../options/option.js";

const saved = "model";

export const ldaOptions = optionGroup("Topic models", {
  lda: integer({ min: 1, max: 2 ** 14, saved, help: "Find N topics in documents, by latent Dirichlet allocation" }),
  ldaAlpha: float({ default: 0.1, above: 0, saved, help: "Prior on a document's topics; lower gives it fewer" }),
  ldaRho: float({ default: 0.1, above: 0, saved, help: "Prior on a topic's words; lower gives it fewer" }),
  ldaD: float({ flag: "lda_D", default: 10000, above: 0, help: "Number of documents in the whole corpus" }),
  ldaEpsilon: float({ default: 0.001, above: 0, help: "Stop refining a document's topics at this relative change" }),
  minibatch: integer({ default: 1, min: 1, help: "Documents in each update of the topics" }),
  mathMode: integer({
    flag: "math-mode",
    default: 0,
    min: 0,
    max: 2,
    help: "LDA's special functions: 1 is accurate; 0 and 2 are VW's two faster approximations",
  }),
});
