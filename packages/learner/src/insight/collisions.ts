import { indexOf, type WeightShape } from "../weights/weights.js";
import { type NameDictionary, type ReadableName, readableName } from "./name-dictionary.js";
import { namesByIndex } from "./named-weights.js";

export interface CollisionReport {
  readonly bits: number;
  /** Distinct features learnt from, interactions included. */
  readonly features: number;
  /** How many of them share their weight with another. */
  readonly collidingFeatures: number;
  /** The weights that are shared, the most crowded first. */
  readonly collisions: readonly { readonly index: number; readonly features: readonly ReadableName[] }[];
  /** The fewest bits, from the present number up, at which at most 1% of these features would collide. */
  readonly suggestedBits: number;
}

const TOLERATED_SHARE = 0.01;
const MOST_BITS = 32;

function countColliding(hashes: Int32Array, shape: WeightShape): number {
  const indices = Uint32Array.from(hashes, (hash) => indexOf(shape, hash, 0)).sort();
  return indices.reduce(
    (count, index, at) => count + Number(index === indices[at - 1] || index === indices[at + 1]),
    0,
  );
}

export function collisionReport(dictionary: NameDictionary, shape: WeightShape): CollisionReport {
  const { bits, width, stride } = shape;
  const hashes = Int32Array.from(dictionary.names.keys());
  const isCrowded = (tried: number): boolean =>
    countColliding(hashes, { bits: tried, width, stride }) > TOLERATED_SHARE * hashes.length;
  let suggestedBits = bits;
  while (suggestedBits < MOST_BITS && isCrowded(suggestedBits)) suggestedBits++;
  const collisions = [...namesByIndex(dictionary, shape)]
    .filter(([, features]) => features.length > 1)
    .map(([index, features]) => ({ index, features: features.map(readableName) }))
    .sort((a, b) => b.features.length - a.features.length || a.index - b.index);
  return { bits, features: hashes.length, collidingFeatures: countColliding(hashes, shape), collisions, suggestedBits };
}
