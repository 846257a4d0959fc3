// Types only: what a bandit takes and gives follows from its options.
import type { Choices, KindRow, RowOf, KindTable as SupervisedTable } from "@leveret/learner/internal";
import type { ContinuousOutcome } from "../labels/continuous-label.js";
import type { ContinuousAction, DensitySegment } from "../labels/density.js";
import type { BanditEvent, BanditOutcome, SlateEvent, SlateOutcome, SlotsEvent } from "../labels/typed-events.js";
import type { ActionCost, ActionProbability, MultiworldPrediction } from "../tasks/results.js";

type Features = RowOf<SupervisedTable, "scalar">["input"];
type ClassCosts<Class> = RowOf<SupervisedTable<Class>, "costSensitive">["label"];
/** The logged outcome, with the action that the policy under evaluation takes. */
type Evaluated = BanditOutcome & { readonly evaluated: number };

/** The first row whose options are given holds. */
export type KindTable<Class = number> = [
  KindRow<"scalar", "cbifyReg", Features, number | boolean, number>,
  KindRow<"continuousAction", "cats", Features, ContinuousOutcome, ContinuousAction>,
  KindRow<"continuousDensity", "catsPdf", Features, ContinuousOutcome, DensitySegment[]>,
  KindRow<"multiworld", "multiworldTest", Features, BanditOutcome, MultiworldPrediction>,
  KindRow<"costSensitive", "warmCb" | "warmCbCs", Features, ClassCosts<Class>, Class>,
  KindRow<"multiclass", "warmCb", Features, Class, Class>,
  KindRow<"costSensitive", "cbify" | "cbifyCs", Features, ClassCosts<Class>, Class>,
  KindRow<"multiclass", "cbify", Features, Class, Class>,
  KindRow<"choice", "cbifyLdf", Choices, readonly number[], number>,
  KindRow<"numberedProbabilities", "cbExplore", Features, BanditOutcome, number[]>,
  KindRow<"numberedEvaluation", "cb" | "eval", Features, Evaluated, number>,
  KindRow<"numberedProbabilities", "cb" | "predictionType", Features, BanditOutcome, number[]>,
  KindRow<"numberedAction", "cb", Features, BanditOutcome, number>,
  KindRow<"slate", "slates", SlateEvent, SlateOutcome, ActionProbability[][]>,
  KindRow<"slots", "ccbExploreAdf", SlotsEvent, readonly (BanditOutcome | undefined)[], ActionProbability[][]>,
  KindRow<"actionScores", "cbExploreAdf" | "predictionType", BanditEvent, BanditOutcome, number[]>,
  KindRow<"actionScores", "cbAdf" | "predictionType", BanditEvent, BanditOutcome, number[]>,
  KindRow<"actionProbabilities", "cbExploreAdf", BanditEvent, BanditOutcome, ActionProbability[]>,
  KindRow<"actionProbabilities", "exploreEval", BanditEvent, BanditOutcome, ActionProbability[]>,
  KindRow<"actionProbabilities", "epsilonDecay", BanditEvent, BanditOutcome, ActionProbability[]>,
  KindRow<"actionCosts", "cbAdf", BanditEvent, BanditOutcome, ActionCost[]>,
  KindRow<"actionCosts", "automl", BanditEvent, BanditOutcome, ActionCost[]>,
  ...SupervisedTable<Class>,
];

export type LearnerKind = KindTable[number]["kind"];
