// Runs both in Node and in a page, and must give the same numbers in each.
import { Bandit, Learner, LinearLearner } from "leveret";

export async function scores(savedPipeline) {
  const learners = [new Learner("--loss_function logistic -q ua"), new LinearLearner("--loss_function logistic -q ua")];
  const bandit = new Bandit({ seed: 1 });
  const picks = [];
  for (let visit = 0; visit < 300; visit++) {
    const features = { user: { id: `u${visit % 7}`, age: visit % 50 }, ad: { id: `a${visit % 3}` } };
    for (const learner of learners) learner.learn(features, visit % 3 === 0 ? 1 : -1);
    const { eventId, action } = bandit.rank({ hour: `h${visit % 2}` }, [{ id: 0 }, { id: 1 }, { id: 2 }]);
    bandit.reward(eventId, Number(action.id === visit % 2));
    picks.push(action.id);
  }
  // As docs/browser.md advises: with every stage, one chunk would be large enough for Vite to warn.
  const { pipelineScore } = await import("./pipeline-score.js");
  const { boostedPrediction } = await import("./boosting-fit.js");
  return {
    learners: learners.map((learner) => Learner.load(learner.save()).predict("|user id=u1 age:20 |ad id=a0")),
    picks,
    boosted: await boostedPrediction(),
    pipeline: pipelineScore(savedPipeline),
  };
}

export const scoredRow = async (saved, row) => (await import("./pipeline-score.js")).scoredRow(saved, row);
