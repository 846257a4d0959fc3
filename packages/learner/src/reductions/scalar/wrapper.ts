import type { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";

/** A regressor over `copies` of another, which does nothing of its own but what a subclass overrides. */
export class Wrapper implements Regressor {
  readonly width: number;
  protected readonly stack: Stack;
  protected readonly base: Regressor;

  constructor(stack: Stack, copies = 1) {
    this.stack = stack;
    this.base = stack.base(REGRESSOR, copies);
    this.width = copies * this.base.width;
  }

  predict(query: Query): void {
    this.base.predict(query);
  }

  learn(query: Query): void {
    this.base.learn(query);
  }

  update(query: Query): void {
    this.learn(query);
  }

  sensitivity(query: Query): number {
    return this.base.sensitivity(query);
  }
}
