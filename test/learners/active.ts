import fc from "fast-check";
import { allOf, bits, features, lines, maybe, oneOf, only, signs, weighted } from "../support/arbitraries.js";
import type { LearnerSpec } from "../support/learner-spec.js";

const common = allOf(maybe("--loss_function logistic", "--binary", "--ftrl"), maybe("--random_seed 9"), bits);
const mellowness = oneOf("", "--mellowness 0.01", "--mellowness 0.0005");
const unlabelled = fc.tuple(fc.constantFrom("query?", "'query?7", "'others"), features).map((parts) => parts.join(""));

const exempt = {
  "native models":
    "native VW cannot read the --active models that it writes; test/oracle/active.test.ts passes them one way each",
};

// Every run of --active must have --simulation, --direct or --no_daemon, or else native VW listens on a port.
export const learners: Record<string, LearnerSpec> = {
  active: {
    flags: allOf(oneOf("--active --simulation", "--active --direct"), mellowness, common),
    example: fc.oneof(
      fc.tuple(weighted(signs), features).map((parts) => parts.join(" ")),
      unlabelled,
    ),
    repeated: only("--simulation", "--direct", "--loss_function"),
    exempt,
  },
  "active-asking": {
    flags: allOf(oneOf("--active"), mellowness, common),
    example: fc.oneof(lines(weighted(signs)), unlabelled),
    training: oneOf("--no_daemon"),
    repeated: (flags) => ["--no_daemon", ...only("--loss_function")(flags)],
    exempt,
  },
  "active-cover": {
    flags: allOf(
      oneOf("--active_cover"),
      maybe("--oracular", "--cover 3", "--alpha 2 --beta_scale 1.5"),
      mellowness,
      common,
    ),
    example: lines(weighted(signs)),
    repeated: only("--oracular", "--alpha", "--beta_scale", "--loss_function"),
  },
};
