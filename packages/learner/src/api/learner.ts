import type { OptionsOfAll } from "../options/option.js";
import { catalog, type OptionGroups } from "./catalog.js";
import { type LearnerConstructor, type LearnerOfKind, type LearnerTypes, learnerClass } from "./learner-class.js";
import type { KindTable, LearnerKind } from "./learner-kinds.js";

export interface LearnerOptions extends OptionsOfAll<OptionGroups> {}

/** An online learner with Vowpal Wabbit's numbers. `Class` is `number`, or the names in `namedLabels`. */
export interface Learner<Kind extends LearnerKind = "scalar", Class extends number | string = number>
  extends LearnerOfKind<KindTable<Class>, Kind, LearnerOptions> {}

interface Types extends LearnerTypes {
  options: LearnerOptions;
  table: KindTable;
  kind: LearnerKind;
  instance: Learner<this["kind"], this["class"]>;
}

export const Learner: LearnerConstructor<Types> = learnerClass(catalog);
