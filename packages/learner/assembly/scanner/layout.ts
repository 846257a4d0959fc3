// The scanner's memory. Each name below the capacities is an array's address; those of a batch are as in BatchBuilder.

export const MAX_INPUT: i32 = 1 << 20;
export const MAX_FEATURES: i32 = 1 << 19;
export const MAX_RUNS: i32 = 1 << 18;
export const MAX_ROWS: i32 = 1 << 17;
/** Keeps the arrays from mapping to the same cache sets, and covers reads and writes a little past their ends. */
const GAP: i32 = 1088;

/** The powers of ten, from 1e-37 up. */
export const POWERS: i32 = 4096;
/** For each letter: the letter that its features go under, or -1 if they are ignored. */
export const LETTERS: i32 = POWERS + 1024;
/** For each letter: its longest n-gram. */
export const GRAMS: i32 = LETTERS + 1024;
/** For each letter: 1 if any namespace but the one in `KNOWN_NAMESPACES` is news to `CrossedLetters`; 2 if any is. */
export const WATCHED: i32 = GRAMS + 1024;
export const KNOWN_NAMESPACES: i32 = WATCHED + 1024;
/** How many features, and how many examples, the batch holds. */
export const FEATURE_COUNT: i32 = KNOWN_NAMESPACES + 1024;
export const SIZE: i32 = FEATURE_COUNT + 4;

export const HASHES: i32 = FEATURE_COUNT + 64;
export const VALUES: i32 = HASHES + MAX_FEATURES * 4 + GAP;
export const RUN_LETTERS: i32 = VALUES + MAX_FEATURES * 4 + GAP;
export const RUN_NAMESPACES: i32 = RUN_LETTERS + MAX_RUNS * 4 + GAP;
export const RUN_BOUNDS: i32 = RUN_NAMESPACES + MAX_RUNS * 4 + GAP;
export const ROWS: i32 = RUN_BOUNDS + MAX_RUNS * 4 + GAP;
export const IMPORTANCES: i32 = ROWS + MAX_ROWS * 20 + GAP;
export const NUMBERS: i32 = IMPORTANCES + MAX_ROWS * 4 + GAP;
export const TEXT: i32 = NUMBERS + MAX_ROWS * 4 + GAP;
export const INPUT: i32 = TEXT + MAX_INPUT + GAP;
