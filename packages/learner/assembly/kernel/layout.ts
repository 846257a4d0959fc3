// The kernel's memory: constants, then arrays of 32-bit items, then the weights. Each array's name is its address.

/** Features, interactions included, that the expanded examples may have together. */
export const WINDOW: i32 = 1 << 15;
/** Examples that may be expanded at once. */
export const MAX_EXAMPLES: i32 = 1 << 10;
/** Features of a batch that are held at once, before expansion. A window's worth of others may follow them. */
export const BATCH_FEATURES: i32 = 1 << 13;
/** The features and the runs that a layer may derive from an example in the kernel's memory. */
export const DERIVED_FEATURES: i32 = 1 << 13;
export const DERIVED_RUNS: i32 = 1 << 8;
/** Runs of features: as many as the batch's features, and then those of other examples. */
export const MAX_RUNS: i32 = BATCH_FEATURES + (1 << 11);
/** The most queries in one call. One more place follows them, for a query made while their answers are being read. */
export const BLOCK: i32 = 1 << 9;
/** Room for the list of interactions. */
export const MAX_TERMS: i32 = 1 << 13;
/** Groups of features that interactions cross: the 256 letters, then the namespaces that are named in full. */
export const MAX_GROUPS: i32 = 1 << 9;
/** How many cache lines of weights are taken to be in the cache still. */
export const RECENT_LINES: i32 = 1 << 13;
// Vector loops may pass an array's end. The odd padding also keeps the arrays from mapping to the same cache sets.
const PER_FEATURE: i32 = WINDOW * 4 + 576;
const PER_GIVEN: i32 = PER_FEATURE + BATCH_FEATURES * 4 + DERIVED_FEATURES * 4 + 64;
const PER_RUN: i32 = MAX_RUNS * 4 + 64;
const PER_EXAMPLE: i32 = MAX_EXAMPLES * 4 + 64;
const PER_QUERY: i32 = BLOCK * 4 + 64;
const PER_GROUP: i32 = MAX_GROUPS * 4;

/** The model's 64-bit numbers, in the order of src/weights/linear-model.ts. */
export const MODEL_STATE: i32 = 8192;
export const GRAVITY: i32 = MODEL_STATE;
export const CONTRACTION: i32 = MODEL_STATE + 8;
export const MULTIPLIER: i32 = MODEL_STATE + 16;
export const LEARNING_RATE: i32 = MODEL_STATE + 24;
export const RESCALE_RATIO: i32 = MODEL_STATE + 32;
export const RESCALE_VALUE: i32 = MODEL_STATE + 40;
export const LOSS_SUM: i32 = MODEL_STATE + 48;
/** 64-bit numbers that go into a call and come back, in the order of src/execution/simd/simd-kernel.ts. */
export const CALL_STATE: i32 = MODEL_STATE + 64;
export const MIN_PREDICTION: i32 = CALL_STATE;
export const MAX_PREDICTION: i32 = CALL_STATE + 8;
export const EXPERIENCE: i32 = CALL_STATE + 16;
export const SKIPPED_UPDATES: i32 = CALL_STATE + 24;
/** What `runOne` answers, as 32-bit floats: the raw score, the prediction, and the prediction after the update. */
export const ANSWER: i32 = CALL_STATE + 32;
/** The update rule's 64-bit parameters. */
export const PARAMETERS: i32 = CALL_STATE + 64;
/** Vectors that loops use as constants. V8 builds a vector literal anew at each use, which takes longer than a load. */
export const VECTORS: i32 = PARAMETERS + 128;
/** The 32 numbers of src/losses/expf.ts. */
export const EXP_TABLE: i32 = VECTORS + 512;

// For each query: what is asked, and the answer.
export const MODES: i32 = EXP_TABLE + 256;
export const LABELS: i32 = MODES + PER_QUERY;
export const IMPORTANCES: i32 = LABELS + PER_QUERY;
export const BASES: i32 = IMPORTANCES + PER_QUERY;
export const RAWS: i32 = BASES + PER_QUERY;
export const PREDICTIONS: i32 = RAWS + PER_QUERY;
/** The prediction from before the label was seen, for an optimizer that predicts apart. */
export const SHOWN: i32 = PREDICTIONS + PER_QUERY;
export const LOSSES: i32 = SHOWN + PER_QUERY;
export const COUNTS: i32 = LOSSES + PER_QUERY;
/** In a block: where each example's runs end. */
export const RUN_ENDS: i32 = COUNTS + PER_QUERY;
/** The queries in order of their raw scores, and those scores. */
export const ORDER: i32 = RUN_ENDS + PER_QUERY;
export const SORTED: i32 = ORDER + PER_QUERY;

// For each submodel, while they are updated together.
export const LANE_MASKS: i32 = SORTED + PER_QUERY;
export const LANE_FACTORS: i32 = LANE_MASKS + PER_QUERY;
export const LANE_SENSITIVITIES: i32 = LANE_FACTORS + PER_QUERY;
export const LANE_NORMS: i32 = LANE_SENSITIVITIES + PER_QUERY;

// For each expanded example, as in src/examples/expansion.ts: its places in the window, and its largest value.
export const LISTED: i32 = LANE_NORMS + PER_QUERY;
export const STARTS: i32 = LISTED + PER_EXAMPLE;
export const ENDS: i32 = STARTS + PER_EXAMPLE;
export const LARGEST_VALUES: i32 = ENDS + PER_EXAMPLE;
export const SMALLEST_VALUES: i32 = LARGEST_VALUES + PER_EXAMPLE;

// For each group of features.
export const GROUP_STARTS: i32 = SMALLEST_VALUES + PER_EXAMPLE;
export const GROUP_SIZES: i32 = GROUP_STARTS + PER_GROUP;
export const GROUP_LETTERS: i32 = GROUP_SIZES + PER_GROUP;
export const GROUP_NAMESPACES: i32 = GROUP_LETTERS + PER_GROUP;
/** For each letter: 1 under --ignore_linear. */
export const IGNORED_LETTERS: i32 = GROUP_NAMESPACES + PER_GROUP;
/** Each interaction as its number of groups, and then those groups. */
export const TERMS: i32 = IGNORED_LETTERS + PER_GROUP;

// Features as the parser left them.
export const GIVEN_HASHES: i32 = TERMS + MAX_TERMS * 4;
export const GIVEN_VALUES: i32 = GIVEN_HASHES + PER_GIVEN;
export const RUN_LETTERS: i32 = GIVEN_VALUES + PER_GIVEN;
export const RUN_NAMESPACES: i32 = RUN_LETTERS + PER_RUN;
export const RUN_BOUNDS: i32 = RUN_NAMESPACES + PER_RUN;
/** The runs of the example that is being expanded. */
export const RUN_LIST: i32 = RUN_BOUNDS + PER_RUN;
// The arrays of the derived example, as `Features` has them. Its features end the given ones.
export const DERIVED_START: i32 = PER_FEATURE + BATCH_FEATURES * 4;
export const DERIVED_HASHES: i32 = GIVEN_HASHES + DERIVED_START;
export const DERIVED_VALUES: i32 = GIVEN_VALUES + DERIVED_START;
export const DERIVED_LETTERS: i32 = RUN_LIST + PER_RUN + BATCH_FEATURES * 4;
export const DERIVED_NAMESPACES: i32 = DERIVED_LETTERS + DERIVED_RUNS * 4;
export const DERIVED_BOUNDS: i32 = DERIVED_NAMESPACES + DERIVED_RUNS * 4;

// The window: features with their interactions written out.
export const HASHES: i32 = DERIVED_BOUNDS + DERIVED_RUNS * 4;
export const VALUES: i32 = HASHES + PER_FEATURE;
/** Where each feature's weight lies, in bytes from `WEIGHTS`. */
export const SLOTS: i32 = VALUES + PER_FEATURE;
/** The slots that are to be fetched. */
export const MISSES: i32 = SLOTS + PER_FEATURE;
/** A byte for each of `RECENT_LINES` sets of cache lines, which tells the one that was fetched last. */
export const RECENT_TAGS: i32 = MISSES + PER_FEATURE;
export const POWER_TABLE: i32 = RECENT_TAGS + RECENT_LINES;

/** Starts a page, so that no weight's state spans two cache lines. */
export const WEIGHTS: i32 = (POWER_TABLE + (4 << 12) + 4095) & -4096;
/** Room after the table for four spare weights, which serve the lanes of a last vector that have no feature. */
export const SPARE_BYTES: i32 = 512;

// What a query asks for, as in src/stack/bulk.ts.
export const PREDICT: i32 = 0;
export const LEARN: i32 = 1;
export const UPDATE: i32 = 2;
/** Among submodels that are updated: one without a label. */
export const SKIP: i32 = 3;
