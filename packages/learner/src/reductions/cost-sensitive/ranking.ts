import { grown } from "@leveret/runtime/internal";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";

/** Up to here, sorting by insertion alone is quickest. */
const SHORT = 24;
/** Up to here, insertion after a pass into buckets is no slower than the library's sort, however the scores lie. */
const MAX_BUCKETS = 512;

// Scratch space for that pass.
const bucketEnds = new Int32Array(MAX_BUCKETS + 1);
const oldActions = new Uint32Array(MAX_BUCKETS);
const oldScores = new Float32Array(MAX_BUCKETS);

/** Actions with a score or a probability each, in some order. */
export class Ranking {
  count = 0;
  actions: Uint32Array = new Uint32Array(4);
  scores: Float32Array = new Float32Array(4);

  clear(): void {
    this.count = 0;
  }

  /** For a caller that fills the arrays itself. */
  resize(count: number): void {
    if (count > this.actions.length) this.#grow(count);
    this.count = count;
  }

  #grow(count: number): void {
    this.actions = grown(this.actions, count);
    this.scores = grown(this.scores, count);
  }

  add(action: number, score: number): void {
    if (this.count === this.actions.length) this.#grow(this.count + 1);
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
    if (count > MAX_BUCKETS) {
      const sorted = this.toArray().sort((a, b) => a.score - b.score || a.action - b.action);
      this.clear();
      for (const { action, score } of sorted) this.add(action, score);
      return;
    }
    if (count > SHORT) this.#sortRoughly();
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

  /** A counting sort into as many equal ranges of score as there are actions. It leaves little for insertion to do. */
  #sortRoughly(): void {
    const { actions, scores, count } = this;
    let least = scores[0];
    let most = least;
    for (let at = 0; at < count; at++) {
      oldActions[at] = actions[at];
      oldScores[at] = scores[at];
      if (scores[at] < least) least = scores[at];
      if (scores[at] > most) most = scores[at];
    }
    // With no finite range, every product below is 0 or NaN, and so in the first bucket.
    const scale = (count - 1) / (most - least);
    bucketEnds.fill(0, 0, count + 1);
    for (let at = 0; at < count; at++) bucketEnds[(((oldScores[at] - least) * scale) | 0) + 1]++;
    for (let bucket = 1; bucket < count; bucket++) bucketEnds[bucket] += bucketEnds[bucket - 1];
    for (let at = 0; at < count; at++) {
      const place = bucketEnds[((oldScores[at] - least) * scale) | 0]++;
      actions[place] = oldActions[at];
      scores[place] = oldScores[at];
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
