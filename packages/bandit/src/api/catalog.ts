import { type Catalog, catalog as learnerCatalog } from "@leveret/learner/internal";
import { withBandits } from "./with-bandits.js";

export type { OptionGroups } from "./with-bandits.js";

export const catalog: Catalog = withBandits(learnerCatalog);
