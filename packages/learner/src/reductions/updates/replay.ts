// Experience replay (`--replay_b`, `--replay_m`, `--replay_c`). Each example takes a random place in a buffer, and the one
// that was there is learnt from. That shuffles the data within a window; further draws learn from examples again.
// Lin, "Self-Improving Reactive Agents Based on Reinforcement Learning, Planning and Teaching", 1992.
import { ModelError } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import type { ModelFields } from "../../model/fields.js";
import type { Option } from "../../options/option.js";
import type { Layer } from "../../stack/layer.js";
import { Query } from "../../stack/query.js";
import { type Kind, REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import { CostQuery } from "../cost-sensitive/cost-sensitive.js";
import { COST_SENSITIVE } from "../cost-sensitive/cost-task.js";
import { LatestQuery } from "../latest-query.js";
import { type AnyLearner, learnerLike } from "../learner-like.js";
import { updateRuleOptions } from "./update-options.js";

type AnyQuery = Query | CostQuery;

/** Everything that a query asks, but for its features. As in VW, a regressor's base is lost. */
function numbersOf(query: AnyQuery): number[] {
  if (query instanceof Query) return [query.weight, query.offset, query.label];
  const numbers = [query.weight, query.offset];
  const { count, classes, values } = query.costs;
  for (let at = 0; at < count; at++) numbers.push(classes[at], values[at]);
  return numbers;
}

function setNumbers(query: AnyQuery, numbers: readonly number[]): void {
  query.weight = numbers[0];
  query.offset = numbers[1];
  if (query instanceof CostQuery) {
    query.costs.clear();
    for (let at = 2; at < numbers.length; at += 2) query.costs.add(numbers[at], numbers[at + 1]);
  } else query.label = numbers[2];
}

function copyQuestion(query: AnyQuery, to: AnyQuery): void {
  if (to instanceof Query) {
    to.askAs(query as Query);
    to.base = 0;
    to.example = undefined;
  } else setNumbers(to, numbersOf(query));
}

function featuresState(fields: ModelFields, features: Features): void {
  const whole = (value: number): number => fields.field("", "uint32", value >>> 0) | 0;
  for (let run = 0, runs = whole(features.endRun); run < runs; run++) {
    const [letter, namespace] = [
      fields.field("", "uint8", features.runLetters[run]),
      whole(features.runNamespaces[run]),
    ];
    for (let at = features.runBounds[run], end = whole(features.runBounds[run + 1]); at < end; at++) {
      const [hash, value] = [whole(features.hashes[at]), fields.field("", "float32", features.values[at])];
      if (fields.reading) features.add(hash, value);
    }
    if (fields.reading) features.closeRun(letter, namespace);
  }
}

function replayLayer(
  stack: Stack,
  base: AnyLearner<AnyQuery>,
  create: () => AnyQuery,
  size: number,
  count: number,
): Layer {
  const buffer = new Array<AnyQuery | undefined>(size).fill(undefined);
  const latest = new LatestQuery();
  let predicted: AnyQuery | undefined;
  const draw = (): number => Math.min(Math.floor(Math.fround(stack.random.next() * size)), size - 1);
  const replay = (place: number): void => {
    const query = buffer[place];
    if (query) base.learn(query);
  };
  return {
    ...learnerLike(base, {
      predict(query) {
        base.predict(query);
        latest.note(query);
        predicted = query;
      },
      learn(query) {
        if (query !== predicted || !latest.is(query)) base.predict(query);
        latest.forget();
        if (query.weight === 0) return;
        for (let left = count; left > 1; left--) replay(draw());
        const place = draw();
        replay(place);
        const kept = buffer[place] ?? create();
        buffer[place] = kept;
        copyQuestion(query, kept);
        kept.features.clear();
        kept.features.append(query.features);
      },
    }),

    endPass(): undefined {
      for (let place = 0; place < size; place++) replay(place);
      buffer.fill(undefined);
    },

    extraState(fields) {
      const places = [...buffer.keys()].filter((place) => buffer[place]);
      for (let at = 0, filled = fields.field("", "uint32", places.length); at < filled; at++) {
        const place = fields.field("", "uint32", places[at]);
        if (place >= size) throw new ModelError("the model is damaged: it holds more examples than its replay buffer");
        const query = buffer[place] ?? create();
        buffer[place] = query;
        const numbers = numbersOf(query);
        for (let next = 0, length = fields.field("", "uint32", numbers.length); next < length; next++)
          numbers[next] = fields.field("", "float64", numbers[next]);
        setNumbers(query, numbers);
        featuresState(fields, query.features);
      }
    },
  };
}

function replayOf(
  kind: Kind,
  size: Option<number | undefined>,
  count: Option<number>,
  create: (stack: Stack) => AnyQuery,
): Reduction {
  return {
    name: size.flag.replace("_", "-"),
    options: [size],
    provides: kind,
    isOn(settings) {
      settings.refuseWithout(count, size);
      return Boolean(settings.get(size));
    },
    build(stack) {
      const { settings } = stack;
      const base = stack.base(kind) as AnyLearner<AnyQuery>;
      return replayLayer(stack, base, () => create(stack), settings.get(size) as number, settings.get(count));
    },
  };
}

const { replayB, replayBCount, replayM, replayMCount, replayC, replayCCount } = updateRuleOptions;
export const replayScalars = replayOf(REGRESSOR, replayB, replayBCount, ({ objective }) => new Query(objective));
export const replayClasses = replayOf(REGRESSOR, replayM, replayMCount, ({ objective }) => new Query(objective));
export const replayCosts = replayOf(COST_SENSITIVE, replayC, replayCCount, () => new CostQuery());
