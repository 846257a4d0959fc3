// Shared between Leveret's packages, and no promise to anyone else.
export * from "./errors.js";
export * from "./model/container.js";
export * from "./text/encoding.js";
export * from "./text/utf8.js";
