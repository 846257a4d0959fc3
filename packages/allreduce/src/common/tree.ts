// Both transports add in the order of one binary tree, rooted at rank 0: a member's subtotal is its own value plus
// (left subtotal + right subtotal). Addition commutes, so the result is the same whichever child comes first.

export function parentOf(rank: number): number | undefined {
  return rank === 0 ? undefined : (rank - 1) >> 1;
}

export function childrenOf(rank: number, size: number): number[] {
  return [2 * rank + 1, 2 * rank + 2].filter((child) => child < size);
}

export function allRanks(size: number): number[] {
  return Array.from({ length: size }, (_, rank) => rank);
}
