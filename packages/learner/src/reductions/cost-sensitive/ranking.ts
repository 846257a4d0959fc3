import { grown } from "@leveret/runtime/internal";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";

/** Up to here, sorting by insertion is quicker than the library's sort, and makes no garbage. */
const SHORT = 32;
/** A sort key has the 32 bits of a score above this many values of a place. */
const PLACES = 2 ** 20;

// Scratch space for long rankings.
let keys = new Float64Array(0);
let oldActions = new Uint32Array(0);
let oldScores = new Float32Array(0);
let scoreBits = new Int32Array(0);

/** Actions with a score or a probability each, in some order. */
export class Ranking {
  count = 0;
  actions: Uint32Array = new Uint32Array(4);
  scores: Float32Array = new Float32Array(4);

  clear(): void {
    this.count = 0;
  }

  add(action: number, score: number): void {
    if (this.count === this.actions.length) {
      this.actions = grown(this.actions, this.count + 1);
      this.scores = grown(this.scores, this.count + 1);
    }
    this.actions[this.count] = action;
    this.scores[this.count++] = score;
  }

  copy(source: Ranking): void {
    this.clear();
    for (let at = 0; at < source.count; at++) this.add(source.actions[at], source.scores[at]);
  }

  /** Puts the lowest score first, and of equal scores the lowest action. */
  sort(): void {
    const { actions, scores, count } = this;
    if (count > SHORT) {
      this.#sortLong();
      return;
    }
    for (let next = 1; next < count; next++) {
      const action = actions[next];
      const score = scores[next];
      let at = next;
      for (; at > 0 && (scores[at - 1] > score || (scores[at - 1] === score && actions[at - 1] > action)); at--) {
        actions[at] = actions[at - 1];
        scores[at] = scores[at - 1];
      }
      actions[at] = action;
      scores[at] = score;
    }
  }

  /** Sorts plain numbers, each a score and its place, which takes a tenth of the time of sorting with a comparison. */
  #sortLong(): void {
    const { actions, scores, count } = this;
    let canUseKeys = count <= PLACES;
    for (let at = 1; at < count; at++) canUseKeys &&= actions[at - 1] <= actions[at];
    if (!canUseKeys) {
      const sorted = this.toArray().sort((a, b) => a.score - b.score || a.action - b.action);
      this.clear();
      for (const { action, score } of sorted) this.add(action, score);
      return;
    }
    if (count > keys.length) {
      [keys, oldActions, oldScores] = [new Float64Array(count), new Uint32Array(count), new Float32Array(count)];
      scoreBits = new Int32Array(oldScores.buffer);
    }
    for (let at = 0; at < count; at++) {
      oldActions[at] = actions[at];
      oldScores[at] = scores[at];
      // Floats of one sign are in the order of their bits. This also makes -0 equal to 0.
      const size = scoreBits[at] & 0x7fffffff;
      keys[at] = (scoreBits[at] < 0 ? -size : size) * PLACES + at;
    }
    (count === keys.length ? keys : keys.subarray(0, count)).sort();
    for (let at = 0; at < count; at++) {
      const place = keys[at] & (PLACES - 1);
      actions[at] = oldActions[place];
      scores[at] = oldScores[place];
    }
  }

  toArray(): { action: number; score: number }[] {
    return Array.from({ length: this.count }, (_, at) => ({ action: this.actions[at], score: this.scores[at] }));
  }

  /** `action:score,action:score,...` */
  write(output: Output): void {
    for (let at = 0; at < this.count; at++) {
      if (at > 0) output.byte(Byte.Comma);
      const action = this.actions[at];
      if (action < 2 ** 31) output.digits(action);
      else output.text(String(action));
      output.byte(Byte.Colon);
      output.score(this.scores[at]);
    }
  }
}
