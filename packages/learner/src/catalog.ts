import { coreOptions } from "./options/core-options.js";
import { parserFor } from "./parsers/input-format.js";
import { active } from "./reductions/active/active.js";
import { activeCover } from "./reductions/active/active-cover.js";
import { activeOptions } from "./reductions/active/active-options.js";
import { bfgs, bfgsOptions } from "./reductions/bfgs/bfgs.js";
import { binary } from "./reductions/binary.js";
import { classOptions } from "./reductions/classes/class-options.js";
import { classWeight } from "./reductions/classes/class-weight.js";
import { csoaa } from "./reductions/classes/csoaa.js";
import { csoaaLdf } from "./reductions/classes/csoaa-ldf.js";
import { ect } from "./reductions/classes/ect.js";
import { multilabelOaa } from "./reductions/classes/multilabel-oaa.js";
import { oaa } from "./reductions/classes/oaa.js";
import { wapLdf } from "./reductions/classes/wap-ldf.js";
import { ftrl, ftrlOptions } from "./reductions/ftrl/ftrl.js";
import { gradientDescent } from "./reductions/gradient-descent.js";
import { autolink } from "./reductions/richer/autolink.js";
import { bootstrap } from "./reductions/richer/bootstrap.js";
import { confidence } from "./reductions/richer/confidence.js";
import { lowRank } from "./reductions/richer/low-rank.js";
import { network } from "./reductions/richer/network.js";
import { richerOptions } from "./reductions/richer/richer-options.js";
import { top } from "./reductions/richer/top.js";
import { scorer } from "./reductions/scorer.js";
import { search } from "./reductions/search/search-layer.js";
import { searchOptions } from "./reductions/search/search-options.js";
import type { Catalog } from "./stack/reduction.js";

export const catalog = {
  options: [...coreOptions, bfgsOptions, ftrlOptions, richerOptions, activeOptions, classOptions, searchOptions],
  // The order is VW's, which model files depend on.
  reductions: [
    search,
    csoaaLdf,
    wapLdf,
    csoaa,
    multilabelOaa,
    classWeight,
    ect,
    oaa,
    top,
    binary,
    bootstrap,
    scorer,
    lowRank,
    autolink,
    network,
    confidence,
    activeCover,
    active,
    bfgs,
    ftrl,
    gradientDescent,
  ],
  parserFor,
} as const satisfies Catalog;
