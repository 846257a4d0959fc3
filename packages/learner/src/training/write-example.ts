import { DataError } from "@leveret/runtime/internal";
import type { ExampleWriter } from "../parsers/example-writer.js";
import type { Task } from "../stack/task.js";

/** Writes one example of the typed API, in the form that the task takes. */
export function writeExample(task: Task, writer: ExampleWriter, input: unknown, label: unknown, importance = 1): void {
  if (typeof input === "string") {
    if (label !== undefined || importance !== 1)
      throw new DataError("a line of text carries its own label and importance");
    writer.text(input);
  } else if (task.write) {
    task.write(writer, input, label, importance);
  } else {
    writer.object(input, label === undefined ? "" : task.labels.spell(label), importance);
  }
}
