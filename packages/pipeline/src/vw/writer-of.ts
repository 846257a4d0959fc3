import type { ReadRequest } from "@leveret/learner/internal";
import { EventWriter } from "./event-writer.js";
import type { Layout } from "./layout.js";
import type { RowWriter } from "./row-writer.js";
import { TextWriter } from "./text-writer.js";
import { VectorWriter } from "./vector-writer.js";

export function writerOf(layout: Layout, { format, task }: Pick<ReadRequest, "format" | "task">): RowWriter {
  switch (layout.kind) {
    case "vectors":
      return new VectorWriter(layout, format.rules);
    case "events":
      return new EventWriter(layout, format.rules);
    case "text":
      return new TextWriter(layout, format, task.multiline);
  }
}
