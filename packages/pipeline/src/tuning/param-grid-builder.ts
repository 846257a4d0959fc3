import { described, OptionError, resolveParams } from "@leveret/runtime/internal";
import { Stage } from "../stage/stage.js";

/** Where a stage is within an estimator: the index at each level of pipelines. Unlike the stage itself, it can be saved. */
export interface StagePlace {
  readonly stageName: string;
  readonly path: readonly number[];
}

/** A value for one parameter of one stage. */
export interface ParamSetting {
  readonly stage: Stage | StagePlace;
  readonly name: string;
  readonly value: unknown;
}

/** The settings that make one candidate. */
export type ParamMap = readonly ParamSetting[];

const MAX_CANDIDATES = 100_000;

/** Lists every combination of the values given for each parameter. */
export class ParamGridBuilder {
  readonly #axes: ParamSetting[][] = [];

  /**
   * `stage` is the very object that is, or is inside, the estimator to be tuned.
   * Throws an `OptionError` if it has no such parameter.
   */
  addGrid<Tuned extends Stage, Name extends keyof Tuned["params"] & string>(
    stage: Tuned,
    name: Name,
    values: readonly Tuned["params"][Name][],
  ): this {
    if (!(stage instanceof Stage)) {
      throw new OptionError(`addGrid takes a stage, a parameter's name and its values, not ${described(stage)}`);
    }
    const { stageName, paramSpecs, params } = stage;
    if (!Array.isArray(values) || values.length === 0) {
      throw new OptionError(`the grid for ${name} of ${stageName} must be an array of at least one value`);
    }
    for (const value of values) resolveParams(stageName, paramSpecs, { ...params, [name]: value });
    if (this.#axes.some(([setting]) => setting.stage === stage && setting.name === name)) {
      throw new OptionError(`the grid already has ${name} of ${stageName}`);
    }
    const count = this.#axes.reduce((product, axis) => product * axis.length, values.length);
    if (count > MAX_CANDIDATES) {
      throw new OptionError(`the grid would have ${count} combinations, over the limit of ${MAX_CANDIDATES}`);
    }
    this.#axes.push(values.map((value) => ({ stage, name, value })));
    return this;
  }

  /**
   * Gives parameters the same value in every combination.
   * Throws an `OptionError` if the stage has no such parameter.
   */
  baseOn<Tuned extends Stage>(stage: Tuned, params: Partial<Tuned["params"]>): this {
    for (const [name, value] of Object.entries(params)) this.addGrid<Stage, string>(stage, name, [value]);
    return this;
  }

  /** The parameter that was added last changes fastest, as in PySpark. */
  build(): ParamMap[] {
    return this.#axes.reduce<ParamMap[]>(
      (maps, axis) => maps.flatMap((map) => axis.map((setting) => [...map, setting])),
      [[]],
    );
  }
}
