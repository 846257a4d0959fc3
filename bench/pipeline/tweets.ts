// The tweets example from its files to its score, which it prints as JSON with the seconds taken.
import { BinaryClassificationEvaluator } from "leveret";
import { scoreTweets } from "../../examples/tweets.js";

const start = performance.now();
const auc = new BinaryClassificationEvaluator().evaluate(await scoreTweets(process.argv[2]));
console.log(JSON.stringify({ auc, jobSeconds: (performance.now() - start) / 1000 }));
