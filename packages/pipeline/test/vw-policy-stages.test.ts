import { readFileSync } from "node:fs";
import { PolicyEstimator } from "@leveret/bandit";
import { expect, test } from "vitest";
import { scratchFile } from "../../../test/support/scratch.js";
import {
  Table,
  VowpalWabbitCSETransformer,
  VowpalWabbitDSJsonTransformer,
  VowpalWabbitGeneric,
  VowpalWabbitGenericProgressive,
} from "../dist/index.js";
import { saveNativeModel } from "../dist/node.js";

const log = Table.fromRows(
  Array.from({ length: 120 }, (_, i) => {
    const [user, shown] = [i % 2, (i >> 1) % 2];
    const c = { User: { [`u${user}`]: 1 }, _multi: [{ Item: { x: 1 } }, { Item: { y: 1 } }] };
    const label = { _label_cost: shown === user && i % 5 > 0 ? -1 : 0, _label_probability: 0.5, _labelIndex: shown };
    return {
      user,
      value: JSON.stringify({ ...label, _label_Action: shown + 1, EventId: `e${i}`, price: i, a: [1, 2], c }),
    };
  }),
);
const args = "--cb_adf --dsjson -q UI -b 10";
const progressive = new VowpalWabbitGenericProgressive({ args, inputCol: "value", predictionCol: "predictions" });

test("the dsjson transformer gives each reward, null for a missing key, and an error for bad text", () => {
  const stage = new VowpalWabbitDSJsonTransformer({ rewards: { cost: "_label_cost", paid: "price", other: "absent" } });
  const expected = { EventId: "e3", rewards: { cost: -1, paid: 3, other: null }, probLog: 0.5, chosenActionIndex: 1 };
  expect(stage.transform(log).row(3)).toMatchObject(expected);
  expect(() => stage.transformRow({ value: "{" })).toThrow(/column "value" holds "\{"; expected an event as JSON/);
  expect(() => stage.transformRow({ value: '{"price": "3"}' })).toThrow('"price" in column "value"');
});

test("progressive predictions are a fit's one-step-ahead predictions, and start anew in each partition", async () => {
  const events = new VowpalWabbitDSJsonTransformer().transform(log);
  const model = await new VowpalWabbitGeneric({ args, predictionIdCol: "EventId" }).fit(events);
  const predictions = (table) => progressive.transform(table).column("predictions").values;
  expect(predictions(log)).toEqual(model.getOneStepAheadPredictions().column("prediction").values);
  expect(predictions(log.repartition(2)).slice(60)).toEqual(predictions(log.slice(60)));

  const path = scratchFile("native.model");
  await saveNativeModel(path, model);
  expect(new Uint8Array(readFileSync(path))).toEqual(model.getModel());
});

test("counterfactual estimates are PolicyEstimator's, for each stratum", () => {
  const events = progressive.transform(new VowpalWabbitDSJsonTransformer().transform(log));
  const stage = new VowpalWabbitCSETransformer({ metricsStratificationCols: ["user"], maxImportanceWeight: 1e7 });
  const rows = stage.transform(events).toRows();
  expect(rows.map(({ user, exampleCount }) => [user, exampleCount])).toEqual([
    [0, 60],
    [1, 60],
  ]);
  for (const { user, reward, maximumImportanceWeight } of rows) {
    const estimator = new PolicyEstimator();
    for (const { rewards, predictions, chosenActionIndex } of events.filter((row) => row.user === user)) {
      const probability = Number(predictions[0].action === chosenActionIndex);
      estimator.add({ reward: rewards.reward, loggedProbability: 0.5, probability });
    }
    const { ips, snips, cressieRead } = estimator.estimates();
    const { lower, upper } = reward.cressieReadInterval;
    expect([reward.ips, reward.snips, reward.cressieRead, lower, upper, maximumImportanceWeight]).toEqual(
      [ips.value, snips.value, cressieRead.value, cressieRead.low, cressieRead.high, 2].map((own) =>
        expect.closeTo(own, 4),
      ),
    );
  }
  expect(() => stage.transform(events.drop("probLog").withColumn("probLog", () => 0))).toThrow('"probLog" holds 0');
});
