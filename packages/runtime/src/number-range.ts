/** The numbers that a learner's option or a stage's parameter may take. */
export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  /** An exclusive lower bound. */
  readonly above?: number;
}

export function isInRange(value: number, { min = -Infinity, max = Infinity, above = -Infinity }: NumberRange): boolean {
  return value >= min && value <= max && value > above;
}

/** Completes "expected ...", after a noun such as "a number". */
export function describeRange(noun: string, { min, max, above }: NumberRange): string {
  const bounds = [
    Number.isFinite(above) && `above ${above}`,
    Number.isFinite(min) && (Number.isFinite(max) ? `from ${min}` : `of at least ${min}`),
    Number.isFinite(max) && `up to ${max}`,
  ];
  return [noun, ...bounds.filter(Boolean)].join(" ");
}
