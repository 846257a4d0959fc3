import type { FeatureName } from "../examples/features.js";
import type { LinearModel } from "../weights/linear-model.js";
import { indexOf, type WeightShape } from "../weights/weights.js";
import { type NameDictionary, readableName } from "./name-dictionary.js";

export interface NamedWeight {
  /** Both are undefined for a weight that no feature has used since names have been kept. */
  readonly namespace: string | undefined;
  readonly feature: string | undefined;
  readonly index: number;
  readonly weight: number;
  /** Where the learner has several linear models, such as one for each class, or topics or factors: which, counted from 0. */
  readonly submodel?: number;
}

/** The features behind each index of the first submodel, in the order in which they were first seen. */
export function namesByIndex({ names }: NameDictionary, shape: WeightShape): Map<number, (readonly FeatureName[])[]> {
  const byIndex = new Map<number, (readonly FeatureName[])[]>();
  for (const [hash, parts] of names) {
    const index = indexOf(shape, hash, 0);
    const others = byIndex.get(index);
    if (others) others.push(parts);
    else byIndex.set(index, [parts]);
  }
  return byIndex;
}

/** Every weight that is not zero, the largest first. Features that collide each have a row. */
export function namedWeights(dictionary: NameDictionary, model: LinearModel): NamedWeight[] {
  const { weights } = model;
  const byIndex = namesByIndex(dictionary, weights);
  const rows: NamedWeight[] = [];
  weights.forEach((position, index) => {
    if (model.rowAt) {
      // Rows start at random, so only those that a feature has used say anything.
      for (const name of byIndex.get(index)?.map(readableName) ?? [])
        for (const [submodel, weight] of model.rowAt(index).entries()) rows.push({ ...name, index, weight, submodel });
      return;
    }
    const weight = model.trueWeight(weights.data[position]);
    if (weight === 0) return;
    const submodel = index % weights.width;
    const names = byIndex.get(index - submodel)?.map(readableName) ?? [{ namespace: undefined, feature: undefined }];
    for (const name of names) rows.push({ ...name, index, weight, ...(weights.width > 1 && { submodel }) });
  });
  return rows.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
}
