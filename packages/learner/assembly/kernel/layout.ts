// The kernel's memory: constants, then arrays of 32-bit items, then the weights. Each name is an array's address.

/** Features that an array of features holds. Vector loops may touch three more, so each has room to spare. */
export const WINDOW: i32 = 1 << 14;
/** The most examples in a block. */
export const BLOCK: i32 = 1 << 9;
/** The most pairs of letters that a block crosses. */
export const MAX_PAIRS: i32 = 1 << 9;
// The odd padding also keeps the arrays from mapping to the same cache sets.
const PER_FEATURE: i32 = WINDOW * 4 + 576;
const PER_EXAMPLE: i32 = BLOCK * 4 + 64;
const PER_LETTER: i32 = 256 * 4;

// Features with their interactions written out.
export const HASHES: i32 = 4096;
export const VALUES: i32 = HASHES + PER_FEATURE;
/** Where each feature's weight lies, in bytes from `WEIGHTS`. */
export const SLOTS: i32 = VALUES + PER_FEATURE;
/** The scale last seen at each place in an example, and its power. */
export const SEEN_SCALES: i32 = SLOTS + PER_FEATURE;
export const SCALE_POWERS: i32 = SEEN_SCALES + PER_FEATURE;

// A block's features as the parser left them.
export const GIVEN_HASHES: i32 = SCALE_POWERS + PER_FEATURE;
export const GIVEN_VALUES: i32 = GIVEN_HASHES + PER_FEATURE;
export const RUN_LETTERS: i32 = GIVEN_VALUES + PER_FEATURE;
export const RUN_BOUNDS: i32 = RUN_LETTERS + PER_FEATURE;

// What is asked about each example of a block, and the answers.
export const RUN_ENDS: i32 = RUN_BOUNDS + PER_FEATURE;
export const LABELS: i32 = RUN_ENDS + PER_EXAMPLE;
export const IMPORTANCES: i32 = LABELS + PER_EXAMPLE;
export const BASES: i32 = IMPORTANCES + PER_EXAMPLE;
export const LEARNS: i32 = BASES + PER_EXAMPLE;
export const RAWS: i32 = LEARNS + PER_EXAMPLE;
export const PREDICTIONS: i32 = RAWS + PER_EXAMPLE;
export const LOSSES: i32 = PREDICTIONS + PER_EXAMPLE;
export const COUNTS: i32 = LOSSES + PER_EXAMPLE;

/** The two letters of each interaction. */
export const PAIRS: i32 = COUNTS + PER_EXAMPLE;
/** For each letter, where its features start in the window, and how many it has. */
export const GROUP_STARTS: i32 = PAIRS + MAX_PAIRS * 8;
export const GROUP_SIZES: i32 = GROUP_STARTS + PER_LETTER;
/** 64-bit numbers that a block carries from one example to the next, in the order of `BlockState`. */
export const STATE: i32 = GROUP_SIZES + PER_LETTER;
/** Vectors that the loops use as constants. */
export const VECTORS: i32 = STATE + 64;
export const NORM_SUM: i32 = VECTORS + 192;
/** Four spare weights follow the table, for the lanes of a last vector that have no feature. */
export const WEIGHTS: i32 = NORM_SUM + 64;
