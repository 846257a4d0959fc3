// The keys `_label` and `_tag` of an object, as VW's JSON has them.
import { DataError, described } from "@leveret/runtime/internal";
import { isRecord } from "../examples/values.js";

export interface LabelledObject {
  readonly features: object;
  /** A string is a label in VW's text syntax, such as a class's name. */
  readonly label: unknown;
  readonly importance: number;
  readonly tag: string;
}

export const hasOwnLabel = (input: unknown): input is Record<string, unknown> =>
  isRecord(input) && input._label !== undefined && input._label !== null;

/** Takes `_label` as a value, or as `{ Label, Weight }`. */
export function splitLabel({ _label: given, _tag: tag = "", ...features }: Record<string, unknown>): LabelledObject {
  if (typeof tag !== "string") throw new DataError(`_tag must be a string, got ${described(tag)}`);
  const { Label: label, Weight: importance = 1 } =
    isRecord(given) && "Label" in given ? given : { Label: given, Weight: 1 };
  return { features, label: label ?? undefined, importance: importance as number, tag };
}
