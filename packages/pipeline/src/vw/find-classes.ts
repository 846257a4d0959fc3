import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, TableStream } from "@leveret/table/internal";
import { classLabels, sortedClasses } from "../evaluation/classes.js";
import type { FitContext } from "../stage/fit-context.js";

/** As in Spark. Each class takes a table of weights, and so many are more likely to be a regressor's targets. */
export const MAX_INFERRED_CLASSES = 100;

/** The classes in a column, in rising order. `count` is how many there may be, where that is known. */
export async function findClasses(
  data: TableStream,
  labelCol: string,
  count: number | undefined,
  context: FitContext,
): Promise<ClassLabel[]> {
  const found = new Set(context.options.knownClasses?.get(labelCol));
  const column = `column ${quoted(labelCol)}`;
  let done = 0;
  for await (const chunk of data) {
    for (const label of classLabels(chunk, labelCol)) found.add(label);
    if (found.size > (count ?? MAX_INFERRED_CLASSES)) {
      const fix = count ? "" : "; set numClasses if that is meant, or use VowpalWabbitRegressor";
      throw new DataError(`${column} has more than ${count ?? MAX_INFERRED_CLASSES} classes${fix}`);
    }
    done += chunk.numRows;
    await context.report(done, data.table?.numRows, "labels");
  }
  return sortedClasses(found);
}

/** Adds the classes that the data lacks, or throws if they cannot be told. */
export function completeClasses(classes: ClassLabel[], labelCol: string, count: number | undefined): ClassLabel[] {
  if (classes.length >= (count ?? 2)) return classes;
  const whole = withAbsentClasses(classes, count ?? 2);
  if (whole) return whole;
  const seen = classes.slice(0, 10).map(described).join(", ");
  throw new DataError(`column ${quoted(labelCol)} has only ${seen} of ${count ?? 2} classes; list them all in classes`);
}

/** All the classes, where those that occur leave no doubt about the rest. */
function withAbsentClasses(classes: readonly ClassLabel[], count: number): ClassLabel[] | undefined {
  if (typeof classes[0] === "boolean") return count === 2 ? [false, true] : undefined;
  const [first, last] = [classes[0], classes[classes.length - 1]] as number[];
  if (!classes.every(Number.isInteger) || first < 0 || last > count || (first === 0) === (last === count)) {
    return undefined;
  }
  return Array.from({ length: count }, (_, place) => Math.min(first, 1) + place);
}
