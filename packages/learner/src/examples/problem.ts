/** Something in the input that VW would take, though it is unlikely to be what was meant. */
export interface Problem {
  /** Problems of one kind are counted together. */
  readonly kind: string;
  readonly message: string;
  /** Counted from 0 within the batch. */
  readonly line: number;
  /**
   * "fatal" input cannot be used at all. "advice" is given once and a "remark" is counted, and neither stops a run.
   * The rest stops a strict one.
   */
  readonly severity?: "fatal" | "advice" | "remark";
  /** How many of this kind the batch holds, this first one included. */
  count: number;
}
