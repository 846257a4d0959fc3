/** A process has one active backend, so `.ci/run` runs the dense tests once on each. One that does not load fails them. */
export const backend = process.env.TFJS_BACKEND ?? "wasm";
