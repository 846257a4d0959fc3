// The files that inspect a model. Lists are JSON Lines, so any feature name is safely quoted.
import {
  type CollisionReport,
  collisionReport,
  type Engine,
  type Example,
  explain,
  namedWeights,
  type Output,
} from "@leveret/learner/internal";

const SHOWN_COLLISIONS = 20;

/** Nine digits are enough to round-trip a 32-bit float. */
const jsonLine = (value: object): string =>
  `${JSON.stringify(value, (_, item) => (typeof item === "number" && !Number.isInteger(item) ? Number(item.toPrecision(9)) : (item ?? null)))}\n`;

export function writeNamedWeights({ dictionary, stack }: Engine, output: Output): void {
  for (const row of namedWeights(dictionary, stack.model)) output.text(jsonLine(row));
}

export function writeExplanation(engine: Engine, examples: readonly Example[], output: Output): void {
  output.text(jsonLine({ tag: examples[0].tag, explanations: explain(engine, examples) }));
}

export function writeCollisions({ dictionary, stack }: Engine, output: Output): void {
  output.text(collisionText(collisionReport(dictionary, stack.model.weights)));
}

function collisionText({ bits, features, collidingFeatures, collisions, suggestedBits }: CollisionReport): string {
  const share = features === 0 ? 0 : (100 * collidingFeatures) / features;
  const rows = collisions.slice(0, SHOWN_COLLISIONS).map(({ index, features }) => {
    const names = features
      .slice(0, SHOWN_COLLISIONS)
      .map(({ namespace, feature }) => JSON.stringify(namespace ? `${namespace}^${feature}` : feature));
    return `  ${index}: ${names.join(" ")}${features.length > names.length ? " ..." : ""}`;
  });
  return [
    `features = ${features}`,
    `colliding at -b ${bits} = ${collidingFeatures} (${share.toFixed(1)}%)`,
    `shared weights = ${collisions.length}`,
    ...rows,
    ...(collisions.length > rows.length ? [`  and ${collisions.length - rows.length} more`] : []),
    `suggested: -b ${suggestedBits}${suggestedBits > 26 && suggestedBits > bits ? " --sparse_weights" : ""}\n`,
  ].join("\n");
}
