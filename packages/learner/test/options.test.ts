import { expect, test } from "vitest";
import { Learner, OptionError } from "../dist/index.js";

test("a loaded learner tells the options that it was made with", () => {
  const options = {
    oaa: 2,
    namedLabels: ["ham", "spam"],
    classWeight: { spam: 2.5 },
    learningRate: 0.1,
    lossFunction: "logistic",
    probabilities: true,
    interactions: ["ab", ["user", "ad"]],
    fields: { "user.id": "category" },
    randomSeed: 2n ** 60n,
  };
  const { options: told } = Learner.load(new Learner(options).save(), { testOnly: true });
  expect(told).toMatchObject({
    ...options,
    testOnly: true,
    interactions: expect.arrayContaining(options.interactions),
  });
  expect(Learner.load(new Learner("-b 10 -q ab").getModel()).options).toEqual({ bits: 10, quadratic: ["ab"] });
});

test.each([
  ["--graph_feedback", /not supported/],
  ["--cs_active 3", /not supported/],
  [{ svrg: true }, /--svrg, a VW flag that is not supported/],
  ["-i model", /-i is a flag of the command; in a program, use Learner.load/],
  [{ initialRegressor: "model" }, /use Learner.load/],
  ["-d train.vw", /readExamples/],
  [{ bitPrecision: 3 }, /did you mean bits\?/],
  [{ onWarning() {} }, /onWarning belongs in an argument of its own/],
])("%j is refused with its cause", (options, cause) => {
  expect(() => new Learner(options)).toThrow(OptionError);
  expect(() => new Learner(options)).toThrow(cause);
});
