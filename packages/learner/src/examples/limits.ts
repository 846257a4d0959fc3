/** The longest line of any input format, in bytes. */
export const MAX_LINE_BYTES = 2 ** 26;

/** The most features in one example, before interactions. */
export const MAX_FEATURES = 2 ** 25;

/** The same, where each feature carries its name, as in an audit. */
export const MAX_NAMED_FEATURES = 2 ** 21;

/** The most lines in one multi-line example. */
export const MAX_EXAMPLE_LINES = 2 ** 18;

/** The deepest nesting of objects and arrays in one example. */
export const MAX_DEPTH = 64;
