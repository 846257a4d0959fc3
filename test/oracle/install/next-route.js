// A route of a Next.js app.
import { Learner } from "leveret";
import { readExamples, ScoringPool } from "leveret/node";

export const dynamic = "force-dynamic";

export async function GET() {
  const learner = new Learner({ lossFunction: "logistic", link: "logistic" });
  const { examples } = await learner.fit(readExamples("train.vw"));
  const pool = await ScoringPool.start(learner.save(), { threads: 2 });
  const probability = await pool.predict({ user: ["side1"] });
  await pool.close();
  return Response.json({ examples, probability });
}
