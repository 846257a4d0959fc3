// Parses the usual lines and features of VW text, and stops at anything else. src/parsers/text-grammar.ts is its
// reference, and takes over from there. src/parsers/simd-scanner.ts calls it.
export { scanEvents } from "./events";
export { scanFeatures } from "./features";
export * from "./layout";
export { configure, scanLines } from "./lines";
