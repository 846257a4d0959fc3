// The section "model" of an export, as JSON. Sections "weights/0" and on hold its tables. docs/formats.md has more.
import type { ExpansionRules, FeatureRules } from "../../examples/feature-rules.js";
import type { FieldTypes } from "../../options/fields-option.js";
import type { Schema } from "../features/terms.js";
import type { ClassLabel } from "../labels.js";
import type { Quantization } from "./quantized-weights.js";

export const EXPORT_KIND = "exported model";

/** An `OnlineClassifier` or an `OnlineRegressor`. Its tables are the main effects and the crosses. */
export interface OnlineExport {
  readonly source: "online";
  readonly tables: readonly Quantization[];
  readonly fields: "auto" | FieldTypes;
  /** Without the statistics that only learning needs. */
  readonly schema: Schema;
  /** Each submodel's weights for the intercept and the numbers that have a place. */
  readonly linear: readonly (readonly number[])[];
  readonly firstSubmodel: number;
  /** Absent for a regressor. */
  readonly classes?: readonly ClassLabel[];
}

/** A linear `Learner`, with one table. */
export interface LearnerExport {
  readonly source: "learner";
  readonly tables: readonly Quantization[];
  /** Stored as they are, which spares the scorer the options' code. So a rule that is added later must be optional. */
  readonly features: FeatureRules;
  readonly expansion: ExpansionRules;
  /** That of the learner's lines of text. */
  readonly syntax: string;
  /** The bounds of a score, before the link. Null is no bound. */
  readonly min: number | null;
  readonly max: number | null;
  readonly link: "identity" | "logistic" | "glf1" | "poisson";
  readonly output: "score" | "sign" | "class" | "scores" | "probabilities";
  /** Under `--oaa`: numbers, or names. */
  readonly classes?: readonly (number | string)[];
}
