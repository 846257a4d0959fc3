import { seededRandom } from "@leveret/table/internal";
import { Table, TableStream, TrainClassifier, TrainRegressor } from "../../dist/index.js";

export function rowsOf(count: number, make: (random: () => number, row: number) => object, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, row) => make(random, row));
}

export const pick = (random, items) => items[Math.floor(random() * items.length)];
export const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** The label is `y`. */
export async function fit(Estimator, rows, params = {}) {
  const warnings = [];
  const data = rows instanceof TableStream ? rows : Table.fromRows(rows);
  const model = await new Estimator({ labelCol: "y", ...params }).fit(data, {
    onWarning: (text) => warnings.push(text),
  });
  return { model, summary: model.summary, warnings };
}

export const classify = (rows, params?) => fit(TrainClassifier, rows, params);
export const regress = (rows, params?) => fit(TrainRegressor, rows, params);

export const streamOf = (rows, size = 500) =>
  new TableStream(function* () {
    for (let start = 0; start < rows.length; start += size) yield Table.fromRows(rows.slice(start, start + size));
  });

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rmse = (model, rows) =>
  Math.sqrt(mean(rows.map((row) => (model.transformRow(row).prediction - row.y) ** 2)));
export const accuracy = (model, rows) => mean(rows.map((row) => Number(model.transformRow(row).prediction === row.y)));

/** The log odds that a customer leaves. */
export function riskOf({ plan, age, spend, joined, note }) {
  const [amount, years] = [Number(spend.replace(/\D/g, "")), (Date.parse(joined) - Date.UTC(2023, 0)) / 3.15e10];
  return (
    (plan === "basic" ? 1.5 : -1) +
    (note.endsWith("angry") ? 2 : -1) +
    (((age ?? 45) - 45) * (amount - 1500)) / 8000 +
    years
  );
}

/** How far a model's accuracy on customers is below that of their true odds. */
export const shortfall = (model, rows) =>
  mean(rows.map((row) => Number(riskOf(row) > 0 === (row.y === "left")))) - accuracy(model, rows);

/** Customers with a column of each kind, all of which matter. */
export const customers = (count: number, seed = 1) =>
  rowsOf(
    count,
    (random, row) => {
      const [plan, spend, day] = [
        pick(random, ["basic", "plus", "pro"]),
        500 + 2000 * random(),
        Math.floor(700 * random()),
      ];
      const mood = pick(random, ["happy", "angry", "calm"]);
      const age = 20 + Math.floor(50 * random());
      const customer = {
        id: `C${1000 + row}`,
        plan,
        age: random() < 0.1 ? null : age,
        spend: `$${Math.round(spend).toLocaleString("en")}`,
        joined: new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10),
        note: `called ${Math.floor(500 * random())} times and seemed ${mood}`,
      };
      return { ...customer, y: random() < 1 / (1 + Math.exp(-riskOf(customer))) ? "left" : "stayed" };
    },
    seed,
  );
