import { OptionError } from "@leveret/runtime/internal";
import { Pipeline, type PipelineStage } from "../stage/pipeline.js";
import { Stage } from "../stage/stage.js";
import type { ParamMap, ParamSetting, StagePlace } from "./param-grid-builder.js";

type PlacedSetting = ParamSetting & { readonly stage: StagePlace };

/** A subclass may fit its stages in its own way, so only a plain pipeline is taken apart. */
function isPlainPipeline(stage: Stage): stage is Pipeline {
  return stage.constructor === Pipeline;
}

/** The stages that run, in order, with nested pipelines opened. */
export function stepsOf(stage: PipelineStage): PipelineStage[] {
  return isPlainPipeline(stage) ? stage.stages.flatMap(stepsOf) : [stage];
}

function placesIn(stage: Stage, path: readonly number[] = []): { stage: Stage; place: StagePlace }[] {
  const inner = stage instanceof Pipeline ? (stage as Pipeline).stages : [];
  return [
    { stage, place: { stageName: stage.stageName, path } },
    ...inner.flatMap((child, index) => placesIn(child, [...path, index])),
  ];
}

const startsWith = (path: readonly number[], start: readonly number[]) => start.every((index, k) => path[k] === index);
const isAt = (place: StagePlace, path: readonly number[]) =>
  place.path.length === path.length && startsWith(place.path, path);

/** Names each setting's stage by its place in the estimator. */
export function placeSettings(estimator: Stage, maps: readonly ParamMap[]): PlacedSetting[][] {
  const places = placesIn(estimator);
  return maps.map((map) =>
    map.map(({ stage, name, value }) => {
      const found = places.find(({ stage: known, place }) =>
        stage instanceof Stage ? known === stage : place.stageName === stage.stageName && isAt(place, stage.path),
      );
      if (found) return { stage: found.place, name, value };
      throw new OptionError(
        `the grid sets ${name} of a ${stage.stageName} that is not in the estimator; ` +
          "give addGrid the same object that the estimator holds",
      );
    }),
  );
}

/** The estimator with one combination's settings. */
export function candidateOf<Tuned extends Stage>(stage: Tuned, map: ParamMap, path: readonly number[] = []): Tuned {
  const within = (map as PlacedSetting[]).filter((setting) => startsWith(setting.stage.path, path));
  if (within.length === 0) return stage;
  const own = within.filter((setting) => isAt(setting.stage, path));
  const changes = Object.fromEntries(own.map(({ name, value }) => [name, value]));
  if (own.length === within.length) return checkEffect(stage.copy(changes), Object.keys(changes));
  if (own.length > 0)
    throw new OptionError("the grid replaces a pipeline's stages, so it cannot also tune one of them");
  const { stages } = stage as Stage as Pipeline;
  return stage.copy({ stages: stages.map((child, index) => candidateOf(child, within, [...path, index])) });
}

/** A VW estimator lists the parameters whose flags are in its `args`. */
function checkEffect<Tuned extends Stage>(stage: Tuned, tuned: readonly string[]): Tuned {
  const { overriddenParams = [] } = stage as { overriddenParams?: readonly string[] };
  const overridden = tuned.find((name) => overriddenParams.includes(name));
  if (overridden === undefined) return stage;
  throw new OptionError(
    `the grid over ${overridden} of ${stage.stageName} would tune nothing, because args sets it too; take its flag out of args`,
  );
}

/** How many steps at the start are the same in every candidate. Each candidate keeps at least one of its own. */
export function countSharedSteps(candidates: readonly (readonly PipelineStage[])[]): number {
  const [first] = candidates;
  const isShared = (index: number) =>
    candidates.every((steps) => index < steps.length - 1 && isSameStage(steps[index], first[index]));
  let count = 0;
  while (isShared(count)) count++;
  return count;
}

function isSameStage(a: Stage, b: Stage): boolean {
  const isSame = (x: unknown, y: unknown): boolean =>
    Array.isArray(x) && Array.isArray(y) ? x.length === y.length && x.every((item, k) => isSame(item, y[k])) : x === y;
  const names = Object.keys(a.paramSpecs);
  // A stage with no parameters may still be told apart by its fields, so only copies are compared.
  if (a === b || names.length === 0) return a === b;
  return (
    a.constructor === b.constructor &&
    a.state === b.state &&
    names.every((name) => isSame(a.params[name], b.params[name]))
  );
}

/** Each combination as an object. A name that two stages share gets the stage's name, and if need be its place. */
export function namedSettings(maps: readonly ParamMap[]): Record<string, unknown>[] {
  const spellings = ({ stage, name }: PlacedSetting) => [
    name,
    `${stage.stageName}.${name}`,
    `${stage.stageName}[${stage.path}].${name}`,
  ];
  const distinct = new Map((maps.flat() as PlacedSetting[]).map(spellings).map((names) => [names[2], names]));
  const uses = [...distinct.values()].flat();
  const keyOf = (setting: ParamSetting) =>
    spellings(setting as PlacedSetting).find((key) => uses.indexOf(key) === uses.lastIndexOf(key)) as string;
  return maps.map((map) => Object.fromEntries(map.map((setting) => [keyOf(setting), setting.value])));
}
