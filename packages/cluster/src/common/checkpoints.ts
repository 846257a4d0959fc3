import type { PassCheckpoint } from "@leveret/learner/internal";

/** One learner between two passes. Where all hold the same table of weights, only rank 0's checkpoint has it. */
export interface Checkpoint extends PassCheckpoint {
  readonly learner: Uint8Array;
  /** Rank 0 as it was after its best pass, if the run may yet stop early. */
  readonly best: Uint8Array | undefined;
}

/** Keeps the latest pass for which every learner has sent a checkpoint. */
export class Checkpoints {
  #complete: ReadonlyMap<number, Checkpoint> = new Map();
  readonly #partial = new Map<number, Map<number, Checkpoint>>();

  /** 0 until there is one. */
  get pass(): number {
    return this.of(0)?.pass ?? 0;
  }

  /** Where training would resume, as the end of the sentence "training starts again ...". */
  get description(): string {
    return this.pass === 0 ? "from the beginning" : `from the checkpoint of pass ${this.pass}`;
  }

  of(rank: number): Checkpoint | undefined {
    return this.#complete.get(rank);
  }

  /** Returns whether that completes a pass. */
  add(rank: number, size: number, checkpoint: Checkpoint): boolean {
    const ranks = (this.#partial.get(checkpoint.pass) ?? new Map()).set(rank, checkpoint);
    this.#partial.set(checkpoint.pass, ranks);
    if (ranks.size < size) return false;
    this.#partial.delete(checkpoint.pass);
    this.#complete = ranks;
    return true;
  }

  /** Forgets the passes that a failed attempt left unfinished. */
  dropPartial(): void {
    this.#partial.clear();
  }
}
