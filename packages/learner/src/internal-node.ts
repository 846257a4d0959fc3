// The Node half of `internal`: shared between Leveret's packages, and no promise to anyone else.
export * from "./node/atomic-file.js";
export * from "./node/file-error.js";
