import { formatGeneral, type Settings } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { catsOptions } from "../../options/cats-options.js";

const f32 = Math.fround;

/** The actions from `--min_value` to `--max_value`, cut into equal leaves. */
export class ActionRange {
  readonly min: number;
  readonly max: number;
  readonly length: number;
  readonly leaves: number;
  readonly leafWidth: number;

  /** `flag` is the one that needs the range. */
  constructor(settings: Settings, leaves: number, flag: string) {
    const [min, max] = [settings.get(catsOptions.minValue), settings.get(catsOptions.maxValue)];
    if (min === undefined || max === undefined) {
      throw new OptionError(`${flag} needs --min_value and --max_value, the range of its actions`);
    }
    const named = `--min_value ${formatGeneral(min)} and --max_value ${formatGeneral(max)}`;
    if (min >= max) throw new OptionError(`${named} leave no actions; the first must be below the second`);
    this.min = min;
    this.max = max;
    this.length = f32(max - min);
    this.leaves = leaves;
    this.leafWidth = f32(this.length / leaves);
    if (
      !Number.isFinite(this.length) ||
      !Number.isFinite(f32(2 / this.leafWidth)) ||
      !this.separates(this.leafWidth / 2)
    ) {
      throw new OptionError(
        `32-bit floats cannot hold ${leaves} equal steps between ${named}; shift or scale the actions`,
      );
    }
  }

  /** Whether a step of this size changes every action in the range. */
  separates(step: number): boolean {
    return f32(this.min + step) > this.min && f32(this.max - step) < this.max;
  }

  /** Negative for an action below the range. */
  leafOf(action: number): number {
    return Math.min(this.leaves - 1, Math.floor(f32(f32(action - this.min) / this.leafWidth)));
  }

  startOf(leaf: number): number {
    return f32(this.min + f32(leaf * this.leafWidth));
  }

  centreOf(leaf: number): number {
    return f32(this.startOf(leaf) + this.leafWidth / 2);
  }
}
