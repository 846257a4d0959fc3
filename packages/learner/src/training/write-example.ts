import { DataError } from "@leveret/runtime/internal";
import { isRecord } from "../examples/values.js";
import type { ExampleWriter } from "../parsers/example-writer.js";
import { splitLabel } from "../parsers/labelled-object.js";
import type { Task } from "../stack/task.js";

/** Writes one example of the typed API, in the form that the task takes. */
export function writeExample(task: Task, writer: ExampleWriter, input: unknown, label: unknown, importance = 1): void {
  if (typeof input === "string") {
    if (label !== undefined || importance !== 1)
      throw new DataError("a line of text carries its own label and importance");
    writer.text(input);
  } else if (task.write) {
    if (label === undefined && isLines(input)) writer.text(input.join("\n"));
    else task.write(writer, input, label, importance);
  } else if (typeof label === "object" && isRecord(label) && typeof label.Label === "string") {
    writeExample(task, writer, input, label.Label, importance * ((label.Weight as number | undefined) ?? 1));
  } else {
    writer.object(input, label === undefined ? "" : task.labels.spell(label), importance);
  }
}

/** Writes an object that has its label under `_label`. */
export function writeLabelledObject(task: Task, writer: ExampleWriter, object: Record<string, unknown>): void {
  const { features, label, importance, tag } = splitLabel(object);
  if (task.write) task.write(writer, features, label, importance);
  else
    writer.object(
      features,
      typeof label === "string" ? label : label === undefined ? "" : task.labels.spell(label),
      importance,
      tag,
    );
}

/** Whether a value is the lines of a text, and not a list of words. */
export const isLines = (input: unknown): input is readonly string[] =>
  Array.isArray(input) && input.every((line) => typeof line === "string") && input.some((line) => /[|{]/.test(line));
