// A CommonJS program that reads a large file and scores in a pool. Bundled or not, it must give the same numbers.
const { Learner } = require("leveret");
const { readExamples, ScoringPool } = require("leveret/node");

exports.readAndScore = async (path) => {
  const learner = new Learner({ lossFunction: "logistic", link: "logistic" });
  const { examples } = await learner.fit(readExamples(path));
  const warnings = [];
  const pool = await ScoringPool.start(learner.save(), { threads: 2, onWarning: (text) => warnings.push(text) });
  const probability = await pool.predict({ user: ["side1"] });
  await pool.close();
  return { examples, probability, warnings };
};
