/** The hash of the constant feature that VW adds to every example. */
export const CONSTANT_HASH = 11650396;

/** The 32-bit FNV prime, by which the left side of an interaction is multiplied. */
export const INTERACTION_PRIME = 16777619;

/** The multiplier that folds the words of an n-gram together. */
export const GRAM_MULTIPLIER = 27942141;

export const crossHashes = (left: number, right: number): number => Math.imul(left, INTERACTION_PRIME) ^ right;

export const extendGram = (gram: number, next: number): number => (Math.imul(gram, GRAM_MULTIPLIER) + next) | 0;
