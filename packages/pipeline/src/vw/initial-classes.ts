// VW's model format numbers the classes and does not name them, so a model that is trained further could pair its
// weights with other labels than before.
import { described } from "@leveret/runtime/internal";
import type { ClassLabel } from "@leveret/table/internal";

/** The classes of the bytes that `getModel` gave in this process. */
export const classesOfModel = new WeakMap<Uint8Array, readonly ClassLabel[]>();

const listed = (classes: readonly ClassLabel[]): string =>
  classes.slice(0, 10).map(described).join(", ") + (classes.length > 10 ? " and more" : "");

/** Keeps each of the model's classes in its place. A class that is new takes the place of one that the data lacks. */
export function alignClasses(
  found: readonly ClassLabel[],
  previous: readonly ClassLabel[],
  warn: (message: string) => void,
): ClassLabel[] {
  const [inData, inModel] = [new Set(found), new Set(previous)];
  const added = found.filter((label) => !inModel.has(label));
  const replaced = previous.filter((label) => !inData.has(label)).slice(0, added.length);
  if (added.length > 0) {
    warn(
      `the data has ${listed(added)}, which initialModel lacks, so the weights of ${listed(replaced)} are trained ` +
        "further in their place; set classes to say which label has which place",
    );
  }
  const successors = new Map(replaced.map((label, k) => [label, added[k]]));
  return previous.map((label) => successors.get(label) ?? label);
}

/** Warns unless the labels are the usual ones for their places: booleans, ±1, or a count from 0 or 1. */
export function warnOfUnknownClasses(found: readonly ClassLabel[], warn: (message: string) => void): void {
  const countsFrom = (first: number) => found.every((label, place) => label === first + place);
  const isSigned = found.length === 2 && found[0] === -1 && found[1] === 1;
  if (typeof found[0] === "boolean" || isSigned || countsFrom(0) || countsFrom(1)) return;
  warn(
    `initialModel does not name its classes, so they are taken to be ${listed(found)}, in that order; ` +
      "set classes to those of the model that it came from",
  );
}
