export { hashChain, hashFeature, hashInteraction, hashNamespace, murmur3 } from "./feature-hashes.js";
export type { HashMode } from "./name-hasher.js";
