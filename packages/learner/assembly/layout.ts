// The kernel's memory: constants, then arrays with one 32-bit item for each feature of an example, then the weights.

/** Features that the arrays hold. Vector loops may touch three more, so each array has room to spare. */
export const WINDOW: i32 = 1 << 14;
// The odd padding also keeps the arrays from mapping to the same cache sets.
const ARRAY_BYTES: i32 = WINDOW * 4 + 576;

export const HASHES: i32 = 8192;
export const VALUES: i32 = HASHES + ARRAY_BYTES;
/** Where each feature's weight lies, in bytes from `WEIGHTS`. */
export const SLOTS: i32 = VALUES + ARRAY_BYTES;
/** The scale last seen at each place in the window, and its power. */
export const SEEN_SCALES: i32 = SLOTS + ARRAY_BYTES;
export const SCALE_POWERS: i32 = SEEN_SCALES + ARRAY_BYTES;
export const NORM_SUM: i32 = SCALE_POWERS + ARRAY_BYTES;
export const WEIGHTS: i32 = NORM_SUM + 64;
