// What native VW gave for drawn cases. To record anew: RECORD=1 npm run test:oracle -- differential -t NAME
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Outcome } from "./differential.js";
import type { Case } from "./learner-spec.js";

interface Recording {
  drawn: Case;
  native: Outcome;
}

const fileOf = (name: string) => new URL(`../fixtures/native/${name}.json.gz`, import.meta.url);

export function record(name: string, recordings: Recording[]) {
  const plain = recordings.map(({ drawn, native }) => ({
    drawn,
    native: { ...native, model: native.model.toString("hex") },
  }));
  writeFileSync(fileOf(name), gzipSync(JSON.stringify(plain), { level: 9 }));
}

export function recordings(name: string): Recording[] {
  const plain = JSON.parse(gunzipSync(readFileSync(fileOf(name))).toString());
  return plain.map(({ drawn, native }) => ({ drawn, native: { ...native, model: Buffer.from(native.model, "hex") } }));
}
