// A Cloudflare Worker. Its models are made at the top level, where the runtime forbids the most.
import { Bandit, Learner, OnlineRegressor, Table, tableFromArrow, tableToArrow } from "leveret";

const learner = new Learner("-q ua");
const online = new OnlineRegressor();
const bandit = new Bandit({ policy: "auto", seed: 1 });

export default {
  async fetch() {
    learner.learn({ user: { age: 3 }, ad: { id: "a" } }, 1);
    online.learn({ age: 3 }, 1);
    return Response.json({
      score: Learner.load(learner.save()).predict("|user age:3"),
      online: online.predict({ age: 3 }),
      action: bandit.rank({ hour: 3 }, [{ id: "a" }, { id: "b" }]).action,
      rows: (await tableFromArrow(await tableToArrow(Table.fromRows([{ x: 1 }])))).numRows,
    });
  },
};
