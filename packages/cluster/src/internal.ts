// Shared between Leveret's packages, and no promise to anyone else.
export * from "./checkpoints.js";
export * from "./once-each.js";
export * from "./seat.js";
export * from "./sent-error.js";
export * from "./threads/platform.js";
export * from "./threads/run-team.js";
