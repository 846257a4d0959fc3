import { grown } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";

/** The features of one letter. */
export class Side {
  places: Int32Array = new Int32Array(0);
  hashes: Int32Array = new Int32Array(0);
  /** In 64 bits: converting each as it is used would take longer than the rest of a product. */
  values: Float64Array = new Float64Array(0);
  count = 0;

  /** Looks in the runs up to `runs`, and returns the count. */
  find({ runLetters, runBounds, hashes, values, firstRun }: Features, runs: number, letter: number): number {
    const most = runBounds[runs] - runBounds[firstRun];
    if (most > this.places.length) {
      this.places = grown(this.places, most);
      this.hashes = grown(this.hashes, most);
      this.values = grown(this.values, most);
    }
    let count = 0;
    for (let run = firstRun; run < runs; run++) {
      for (let at = runBounds[run]; runLetters[run] === letter && at < runBounds[run + 1]; at++, count++) {
        this.places[count] = at;
        this.hashes[count] = hashes[at];
        this.values[count] = values[at];
      }
    }
    this.count = count;
    return count;
  }
}

/** Whether no earlier run of the example has this one's letter. */
export function isFirstOfLetter({ runLetters, firstRun }: Features, run: number): boolean {
  for (let earlier = firstRun; earlier < run; earlier++) if (runLetters[earlier] === runLetters[run]) return false;
  return true;
}
