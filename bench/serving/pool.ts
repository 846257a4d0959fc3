// pool.js MODEL (one | many | swapping): loads a ScoringPool, and prints the figures.
import { readFileSync } from "node:fs";
import { ScoringPool } from "leveret/node";
import { CLIENTS, underLoad } from "./load.js";
import { ROWS } from "./rows.js";

const [path, job] = process.argv.slice(2);
const model = readFileSync(path);
const inputs = ROWS.map(({ features }) => features);
const hundred = inputs.slice(0, 100);

const pool = await ScoringPool.start(model);
const swaps = job === "swapping" ? setInterval(() => pool.swap(model), 1000) : undefined;
const ask = (turn: number) => (job === "many" ? pool.predictMany(hundred) : pool.predict(inputs[turn % inputs.length]));
console.log(JSON.stringify(await underLoad(Array(CLIENTS).fill(ask))));
clearInterval(swaps);
await pool.close();
