// FILE: Adult's rows through RFormula and a regression. Prints the CPU time, the peak memory and the columns' size.
import { LinearRegression, RFormula } from "leveret";
import { readCsv } from "leveret/node";
import { ADULT_COLUMNS } from "../../examples/adult.js";

const table = await readCsv(process.argv[2], { names: ADULT_COLUMNS });
const encoded = (await new RFormula({ formula: "income ~ ." }).fit(table)).transform(table);
await new LinearRegression().fit(encoded);

const { offsets, values } = encoded.column("features", "vector");
// A number and a reference to a string take 8 bytes each, and a vector's entry 12.
const bytes = 8 * encoded.numRows * (encoded.schema.names.length - 1) + offsets.byteLength + 12 * values.length;
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const seconds = (userCPUTime + systemCPUTime) / 1e6;
console.log(JSON.stringify({ seconds, megabytes: (1024 * maxRSS) / 1e6, columns: bytes / 1e6 }));
