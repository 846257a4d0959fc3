import {
  LeveretError,
  OptionError,
  type ParamOptions,
  type ParamSpecs,
  type ParamValues,
  resolveParams,
  type UserParamSpecs,
} from "@leveret/runtime/internal";
import type { Schema } from "@leveret/table/internal";
import { encodeStage } from "./stage-file.js";

/** A concrete class of stage. Its constructor takes the parameters and then, for a model, what was learned. */
export interface StageClass<Instance = Stage> {
  /** The name in messages and saved files. Unlike the class's own name, it survives a minifier. */
  readonly stageName: string;
  readonly paramSpecs: UserParamSpecs;
  new (options: never, state: never): Instance;
}

/** Whether a stage's class is one of Leveret's, each of which declares `isBuiltIn`. A user's subclass only inherits it. */
export function isBuiltIn(stage: object): boolean {
  return Object.hasOwn(stage.constructor, "isBuiltIn");
}

/** What transformers, estimators and evaluators share: checked, immutable parameters. */
// biome-ignore lint/suspicious/noExplicitAny: a bare `Stage` must admit a stage with any parameters
export abstract class Stage<Specs extends UserParamSpecs = any> {
  readonly stageName: string;
  readonly paramSpecs: Specs;
  readonly params: ParamValues<Specs>;
  /** What a model learned. */
  declare readonly state?: unknown;

  /** Takes the stage's parameters. Throws an `OptionError` if a parameter is unknown, missing or out of range. */
  constructor(options: ParamOptions<Specs> = {} as ParamOptions<Specs>) {
    const { stageName, paramSpecs = {} } = new.target as unknown as Partial<StageClass>;
    if (!stageName) throw new OptionError(`the class ${new.target.name} needs a static stageName`);
    this.stageName = stageName;
    this.paramSpecs = paramSpecs as Specs;
    this.params = resolveParams(stageName, paramSpecs as ParamSpecs, options) as ParamValues<Specs>;
  }

  /**
   * Checks the input columns, without reading a row, and returns the columns that come out.
   * Throws a `DataError` if a column is missing or has the wrong type.
   */
  transformSchema(schema: Schema): Schema {
    try {
      return this.outputSchema(schema);
    } catch (error) {
      throw this.named(error);
    }
  }

  /** A stage of the same class with some parameters changed. Throws as the constructor does. */
  copy(changes: Partial<ParamOptions<Specs>> = {}): this {
    const Class = this.constructor as new (options: object, state: unknown) => this;
    return new Class({ ...this.params, ...changes }, this.state);
  }

  /** The stage, whole, as bytes that `loadStage` opens. */
  save(): Uint8Array {
    return encodeStage(this, Stage);
  }

  /** Asks for each input with `schema.field`, and appends each output with `schema.add`. */
  protected abstract outputSchema(schema: Schema): Schema;

  /** @internal Starts the message of one of our errors with this stage's name, unless a stage inside this one already has. */
  protected named(error: unknown): unknown {
    if (!(error instanceof LeveretError) || "stageName" in error) return error;
    const message = `${this.stageName}: ${error.message}`;
    return Object.assign(error, {
      message,
      stack: error.stack?.replace(error.message, () => message),
      stageName: this.stageName,
    });
  }
}
