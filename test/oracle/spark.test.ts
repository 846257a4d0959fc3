// Spark is slow to start, so every question for it is asked here, in one session. Add cases to a file in `spark/`.
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { askPython } from "./python.js";
import type { SparkCase } from "./spark-case.js";

const cases = Object.values<SparkCase[]>(import.meta.glob("./spark/*.ts", { eager: true, import: "default" })).flat();
// SPARK_CASES narrows the questions to those whose name contains it.
const chosen = cases.filter(({ name }) => name.includes(process.env.SPARK_CASES ?? ""));
let answers: { value?: unknown; error?: string }[];

beforeAll(() => {
  const questions = chosen.map(({ call, input }) => ({ call, input }));
  answers = askPython(fileURLToPath(new URL("./spark/session.py", import.meta.url)), questions);
}, 600_000);

for (const [index, { name, check }] of chosen.entries()) {
  test(name, async () => {
    expect(answers[index].error).toBeUndefined();
    await check(answers[index].value);
  });
}
