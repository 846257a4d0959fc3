import { search } from "../reductions/search/search.js";
import type { Catalog } from "../stack/reduction.js";
import { baseCatalog } from "./base-catalog.js";

export type { OptionGroups } from "./base-catalog.js";

export const catalog: Catalog = { ...baseCatalog, reductions: [search, ...baseCatalog.reductions] };
