import { DataError, described, type ParamSpecs, quoted } from "@leveret/runtime/internal";
import { type Row, type Schema, setCell } from "@leveret/table/internal";
import { badValue, requiredCell } from "../stage/checks.js";
import { Transformer } from "../stage/transformer.js";

const PARAMS = {
  dsJsonColumn: { type: "string", default: "value", help: "The column of events, each a line of dsjson." },
  rewards: {
    type: "custom",
    expected: 'an object such as { reward: "_label_cost" }',
    check: (value: unknown): value is Readonly<Record<string, string>> =>
      typeof value === "object" &&
      value !== null &&
      !Array.isArray(value) &&
      Object.keys(value).length > 0 &&
      Object.values(value).every((key) => typeof key === "string"),
    default: { reward: "_label_cost" },
    help: "For each field of the column `rewards`, the event's key that holds its number.",
  },
} as const satisfies ParamSpecs;

/** Takes out of each logged event what is needed to evaluate a policy on it. A key that it lacks gives null. */
export class VowpalWabbitDSJsonTransformer extends Transformer<typeof PARAMS> {
  static readonly stageName = "VowpalWabbitDSJsonTransformer";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.dsJsonColumn, "string");
    return schema.addAll([
      ["json", { type: "object" }],
      ["EventId", { type: "string" }],
      ["rewards", { type: "object" }],
      ["probLog", { type: "number" }],
      ["chosenActionIndex", { type: "number" }],
    ]);
  }

  protected override fillRow(row: Row): boolean {
    const { dsJsonColumn, rewards } = this.params;
    const event = parseEvent(dsJsonColumn, requiredCell(row, dsJsonColumn));
    const at = (key: string, type: "string" | "number"): unknown => {
      const value = Object.hasOwn(event, key) ? event[key] : null;
      if (value === null || typeof value === type) return value;
      throw new DataError(
        `${quoted(key)} in column ${quoted(dsJsonColumn)} is ${described(value)}; expected a ${type}`,
      );
    };
    const numbers = ["_label_probability", "_labelIndex", ...Object.values(rewards)].map((key) => [
      key,
      at(key, "number"),
    ]);
    const json: Row = Object.fromEntries([["EventId", at("EventId", "string")], ...numbers]);
    setCell(row, "json", json);
    setCell(row, "EventId", json.EventId);
    setCell(row, "rewards", Object.fromEntries(Object.entries(rewards).map(([name, key]) => [name, json[key]])));
    setCell(row, "probLog", json._label_probability);
    setCell(row, "chosenActionIndex", json._labelIndex);
    return true;
  }
}

function parseEvent(column: string, text: unknown): Row {
  let event: unknown;
  try {
    event = JSON.parse(text as string);
  } catch (error) {
    throw badValue(column, text, `an event as JSON (${(error as Error).message})`);
  }
  if (typeof event === "object" && event !== null && !Array.isArray(event)) return event as Row;
  throw badValue(column, text, "an event as a JSON object");
}
