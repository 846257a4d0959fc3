import {
  CountVectorizer,
  OneHotEncoder,
  RegexTokenizer,
  RFormula,
  StringIndexer,
  Table,
  VectorAssembler,
} from "leveret";
import { sampleTable } from "../../support/stage-case.js";
import { sameOutput } from "../spark-case.js";

const train = sampleTable();
const test = sampleTable(30, 2).withColumn("colour", ({ colour }, row) => (row < 2 ? ["pink", null][row] : colour));

/** One stage for each set of parameters, each with its own output, so that one Spark job answers for all. */
function variants(name, make, settings, tables, before = []) {
  const columns = settings.map((_, index) => `out${index}`);
  const stages = settings.map((params, index) => make(params, columns[index]));
  return sameOutput(name, [...before, ...stages], { ...tables, columns });
}

const texts = [
  "",
  " ",
  " Two  Words ",
  "a,b,,c,,",
  "tab\tno\u00a0break\vend",
  "ΟΔΟΣ İx 🐇🐇",
  "it's #1: e-mail",
  "naïve ٣x",
];
// Spark leaves the order of equally frequent terms to chance, so these have none.
const documents = ["a a a b b c", "a a b d", "a b c c", "a a b d e", "c", ""];

export default [
  variants(
    "RegexTokenizer",
    (params, outputCol) => new RegexTokenizer({ inputCol: "text", outputCol, ...params }),
    [
      {},
      { minTokenLength: 0 },
      { minTokenLength: 3, toLowercase: false },
      { pattern: "(,)", minTokenLength: 0 },
      { pattern: "\\W" },
      { pattern: "[\\p{Punct}\\s]+" },
      { pattern: "\\p{L}+|\\#\\d", gaps: false },
      { pattern: "(?U)\\w+", gaps: false },
      { pattern: "(?U)\\W" },
      { pattern: "(?U)[\\s\\p{Punct}\\d]+" },
      { pattern: "\\p{IsAlphabetic}+", gaps: false },
      { pattern: "\\P{IsLatin}+" },
      { pattern: "\\b[a-z]+\\b", gaps: false },
    ],
    { train: Table.fromColumns({ text: texts }) },
  ),
  variants(
    "CountVectorizer",
    (params, outputCol) => new CountVectorizer({ inputCol: "words", outputCol, ...params }),
    [{}, { minDF: 2, maxDF: 0.6 }, { vocabSize: 3, binary: true, minTF: 2 }, { minTF: 0.3 }],
    { train: Table.fromColumns({ text: documents }) },
    [new RegexTokenizer({ inputCol: "text", outputCol: "words" })],
  ),
  variants(
    "StringIndexer, keeping unseen values",
    (params, outputCol) => new StringIndexer({ inputCol: "colour", outputCol, handleInvalid: "keep", ...params }),
    [{}, { stringOrderType: "frequencyAsc" }, { stringOrderType: "alphabetDesc" }, { inputCol: "grade" }],
    { train, test },
  ),
  variants(
    "StringIndexer, on ties among large and small numbers",
    (params, outputCol) => new StringIndexer({ inputCol: "id", outputCol, ...params }),
    [{}, { stringOrderType: "alphabetDesc" }],
    { train: Table.fromColumns({ id: [12_000_000, 100_000_000, 1.1, 10, 20_000_000, 0.0003, 1e21, 2, -1e7, 0] }) },
  ),
  variants(
    "OneHotEncoder, after skipping unseen values",
    (params, outputCol) => new OneHotEncoder({ inputCol: "index", outputCol, ...params }),
    [{}, { dropLast: false }, { handleInvalid: "keep" }, { inputCol: "grade", handleInvalid: "keep", dropLast: false }],
    { train, test },
    [new StringIndexer({ inputCol: "colour", outputCol: "index", handleInvalid: "skip" })],
  ),
  variants(
    "VectorAssembler",
    (params, outputCol) => new VectorAssembler({ outputCol, ...params }),
    [{ inputCols: ["y", "sparse", "flag", "dense"] }, { inputCols: ["x", "y"], handleInvalid: "keep" }],
    { train: train.withColumn("x", ({ x }) => (x > 1 ? null : x)) },
  ),
  sameOutput(
    "VectorAssembler, skipping",
    [new VectorAssembler({ inputCols: ["x", "y"], outputCol: "out", handleInvalid: "skip" })],
    {
      train: train.withColumn("x", ({ x }) => (x > 1 ? null : x)),
      columns: ["out"],
    },
  ),
  ...[
    { formula: "y ~ . - x", handleInvalid: "skip" },
    { formula: "shape ~ colour * x + flag - 1", handleInvalid: "keep" },
    { formula: "flag ~ (x + y + shape)^2 + dense", stringIndexerOrderType: "alphabetDesc" },
  ].map((params) =>
    sameOutput(`RFormula ${params.formula}`, [new RFormula(params)], {
      train: train.select("colour", "shape", "x", "y", "flag", "dense"),
      test: test.select("colour", "shape", "x", "y", "flag", "dense"),
      columns: ["features", "label"],
    }),
  ),
];
