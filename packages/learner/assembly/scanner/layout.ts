// The scanner's memory. Each name below the capacities is an array's address; those of a batch are as in BatchBuilder.

export const MAX_INPUT: i32 = 1 << 20;
export const MAX_FEATURES: i32 = 1 << 19;
export const MAX_RUNS: i32 = 1 << 18;
export const MAX_ROWS: i32 = 1 << 17;
/** The most lines, and the most runs, in one object of JSON. */
export const MAX_PENDING_LINES: i32 = 1 << 12;
export const MAX_PENDING_RUNS: i32 = 1 << 15;
/** Keeps the arrays from mapping to the same cache sets, and covers reads and writes a little past their ends. */
const GAP: i32 = 1088;

/** The powers of ten, from 1e-37 up. */
export const POWERS: i32 = 2048;
/** For each letter: the letter that its features go under, or -1 if they are ignored. */
export const LETTERS: i32 = POWERS + 1024;
/** For each letter: its longest n-gram. */
export const GRAMS: i32 = LETTERS + 1024;
/** For each letter: 1 if any namespace but the one in `KNOWN_NAMESPACES` must be reported to `CrossedLetters`; 2 if all must. */
export const WATCHED: i32 = GRAMS + 1024;
export const KNOWN_NAMESPACES: i32 = WATCHED + 1024;
/** How many features, examples and lines the batch holds. */
export const FEATURE_COUNT: i32 = KNOWN_NAMESPACES + 1024;
export const SIZE: i32 = FEATURE_COUNT + 4;
export const LINE_COUNT: i32 = SIZE + 4;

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

// One object of JSON while it is being read. A feature takes two bytes of input or more, so any line's features fit.
/** Strings without their escapes. It follows `INPUT`, so that what reads the one can read the other. */
export const STRINGS: i32 = INPUT + MAX_INPUT + GAP;
export const PENDING_HASHES: i32 = STRINGS + MAX_INPUT + GAP;
export const PENDING_VALUES: i32 = PENDING_HASHES + MAX_INPUT * 2 + GAP;
export const PENDING_LINES: i32 = PENDING_VALUES + MAX_INPUT * 2 + GAP;
export const PENDING_RUNS: i32 = PENDING_LINES + MAX_PENDING_LINES * 32 + GAP;
/** The table of src/parsers/json/key-kinds.ts. */
export const KEY_KINDS: i32 = PENDING_RUNS + MAX_PENDING_RUNS * 24 + GAP;

// A scanner reads one syntax, so CSV's tables take the place of JSON's. src/parsers/csv/scanner-tables.ts fills them.
export const MAX_COLUMNS: i32 = 1 << 16;
export const CSV_COLUMNS: i32 = PENDING_HASHES;
export const CSV_GROUPS: i32 = CSV_COLUMNS + MAX_COLUMNS * 16;
/** For each cell of a row, what its column has held so far. */
export const CSV_KINDS: i32 = PENDING_VALUES;
export const CSV_CELLS: i32 = CSV_KINDS + MAX_COLUMNS * 4 + GAP;
