import { bfgs, bfgsOptions } from "../optimizers/bfgs/bfgs.js";
import { ftrl, ftrlOptions } from "../optimizers/ftrl/ftrl.js";
import { gradientDescent } from "../optimizers/gd/gd.js";
import { coreOptions } from "../options/core-options.js";
import { addClassOptions } from "../options/model-change-options.js";
import { parserFor } from "../parsers/create-parser.js";
import { active } from "../reductions/active/active.js";
import { activeCover } from "../reductions/active/active-cover.js";
import { activeOptions } from "../reductions/active/active-options.js";
import { csoaa } from "../reductions/cost-sensitive/csoaa.js";
import { csoaaLdf } from "../reductions/cost-sensitive/csoaa-ldf.js";
import { wapLdf } from "../reductions/cost-sensitive/wap-ldf.js";
import { addClass } from "../reductions/multiclass/add-class.js";
import { classOptions } from "../reductions/multiclass/class-options.js";
import { classWeight } from "../reductions/multiclass/class-weight.js";
import { ect } from "../reductions/multiclass/ect.js";
import { multilabelOaa } from "../reductions/multiclass/multilabel-oaa.js";
import { oaa } from "../reductions/multiclass/oaa.js";
import { autolink } from "../reductions/scalar/autolink.js";
import { binary } from "../reductions/scalar/binary.js";
import { bootstrap } from "../reductions/scalar/bootstrap.js";
import { confidence } from "../reductions/scalar/confidence.js";
import { lrq } from "../reductions/scalar/lrq.js";
import { nn } from "../reductions/scalar/nn.js";
import { scalarOptions } from "../reductions/scalar/scalar-options.js";
import { scorer } from "../reductions/scalar/scorer.js";
import { topk } from "../reductions/scalar/topk.js";
import { searchOptions } from "../reductions/search/search-options.js";
import type { Catalog } from "../stack/reduction.js";
import { withReductions } from "./optional-reductions.js";
import { type PreloadedOptions, preloaded } from "./preloaded.js";

const builtIn = {
  options: [
    ...coreOptions,
    addClassOptions,
    bfgsOptions,
    ftrlOptions,
    scalarOptions,
    activeOptions,
    classOptions,
    searchOptions,
  ],
  // The order is VW's, which model files depend on.
  reductions: [
    csoaaLdf,
    wapLdf,
    csoaa,
    multilabelOaa,
    classWeight,
    ect,
    oaa,
    topk,
    binary,
    bootstrap,
    scorer,
    lrq,
    autolink,
    nn,
    confidence,
    activeCover,
    active,
    bfgs,
    ftrl,
    gradientDescent,
  ],
  conversions: [addClass],
  parserFor,
} as const satisfies Catalog;

export type OptionGroups = readonly [...typeof builtIn.options, ...PreloadedOptions];

/** All but search, which no layer can stand on. A `Bandit` starts from this, to keep its page small. */
export const baseCatalog: Catalog = withReductions(builtIn, preloaded);
