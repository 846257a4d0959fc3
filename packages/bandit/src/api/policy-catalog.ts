import { baseCatalog, type Catalog, type Reduction, searchOptions } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { EXPLORER } from "../tasks/kinds.js";
import { withBandits } from "./with-bandits.js";

export const notAPolicy = (): OptionError =>
  new OptionError("the policy must choose one of several actions, as --cb_explore_adf does");

const refusedSearch: Reduction = {
  name: "search",
  options: [searchOptions.search],
  provides: EXPLORER,
  build() {
    throw notAPolicy();
  },
};

/** What a bandit's policy is built from. Search can be no part of one, and would add 19 KB to its page. */
export const policyCatalog: Catalog = withBandits({
  ...baseCatalog,
  reductions: [refusedSearch, ...baseCatalog.reductions],
});
