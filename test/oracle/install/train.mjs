// A user's program, run where Leveret is installed. It prints what it learnt, and what it used to learn it.
import { readFileSync, writeFileSync } from "node:fs";

const [main, node] = process.argv.slice(2);
let instances = 0;
let threads = 0;
const { Instance } = WebAssembly;
WebAssembly.Instance = class extends Instance {
  constructor(...parts) {
    super(...parts);
    instances++;
  }
};
process.on("worker", (worker) => {
  threads++;
  worker.on("error", (error) => {
    throw error;
  });
});

const { Learner } = await import(main);
const { readExamples, writeModel } = await import(node);

const line = (at) => `${at % 2 ? 1 : -1} |user side${at % 2} id${at % 1000} |page ${"filler ".repeat(8)}n:${at % 7}\n`;
writeFileSync("train.vw", Array.from({ length: 400_000 }, (_, at) => line(at)).join(""));
const model = new Learner({ lossFunction: "logistic", link: "logistic" });
const { examples } = await model.fit(readExamples("train.vw"));
writeModel("model.leveret", model.save());
const probability = Learner.load(readFileSync("model.leveret")).predict({ user: ["side1"] });
console.log(JSON.stringify({ examples, probability, instances, threads }));
