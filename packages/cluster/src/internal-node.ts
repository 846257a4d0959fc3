// The Node half of `internal`.
export * from "./node/file-job.js";
export * from "./node/file-shard.js";
export * from "./node/prepare-job.js";
export * from "./node/run-on-threads.js";
export * from "./node/serve-team.js";
