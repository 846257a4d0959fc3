// Parses the usual lines of VW's text, JSON and CSV, and stops at anything else. The parsers in src/parsers are its reference,
// and take over from there. src/parsers/common/simd-scanner.ts calls it.
// JavaScript would have to be compiled anew on each thread, which takes much of a run of under a second.
export { configure } from "./batch";
export { configureCsv, scanCsvRows } from "./csv/rows";
export { scanFeatures } from "./features";
export { configureJson } from "./json/format";
export { scanJsonLines } from "./json/lines";
export * from "./layout";
export { scanLines } from "./lines";
