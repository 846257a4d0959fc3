// Shared between Leveret's packages, and no promise to anyone else.
export { CONSTANT_HASH, crossHashes, extendGram, GRAM_MULTIPLIER, INTERACTION_PRIME } from "./combine.js";
export { finishHash, mixBlock, murmurBytes, murmurText, PrefixHasher } from "./murmur3.js";
export { type HashMode, type NameHasher, nameHashers } from "./name-hasher.js";
