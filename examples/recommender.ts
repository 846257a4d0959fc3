import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluatePolicies, Table } from "leveret";
import { openEventLog, readEventLog, writeModel } from "leveret/node";
import { plotLines } from "leveret/plot";
import { shareOf, simulate, VISITS } from "./changing-tastes.js";
import type { Example } from "./example.js";

const WINDOW = 200;

export const recommender: Example = {
  summary: "A bandit learns what each reader likes, and again when tastes change; its log then judges other policies",
  files: {},
  async run({ output }) {
    const path = join(output, "events.jsonl");
    rmSync(path, { force: true });
    const log = openEventLog(path);
    const { bandit, wasBest } = simulate(1, { log });
    log.close();
    writeModel(join(output, "recommender.leveret"), bandit.save());

    const curve = Array.from({ length: VISITS / WINDOW }, (_, at) => ({
      Visits: (at + 1) * WINDOW,
      "Best article shown": shareOf(wasBest.slice(at * WINDOW, (at + 1) * WINDOW)),
    }));
    const title = `Tastes change after ${VISITS / 2} visits`;
    const plot = plotLines(Table.fromRows(curve), { xCol: "Visits", yCols: ["Best article shown"], title });
    writeFileSync(join(output, "choices.svg"), plot);
    const shares = [0, VISITS / 2 - 500, VISITS / 2, VISITS - 500].map((from, at) => {
      const to = from + (at % 2 === 0 ? 50 : 500);
      const share = shareOf(wasBest.slice(from, to));
      console.log(`Visits ${from} to ${to}: the best article ${Math.round(100 * share)}% of the time`);
      return share;
    });

    const { policies } = await evaluatePolicies(readEventLog(path), {
      "at random": ({ actions }) => actions.map(() => 1 / actions.length),
      "always music": ({ actions }) => actions.findIndex(({ id }) => id === "music"),
      "VW's epsilon-greedy": "--epsilon 0.2 --power_t 0 -l 0.02",
    });
    for (const { name, cressieRead } of policies) {
      const [value, low, high] = [cressieRead.value, cressieRead.low, cressieRead.high].map((rate) => rate.toFixed(3));
      console.log(`Clicks per visit, ${name}: ${value} (${low} to ${high})`);
    }
    return { accuracy: shares[shares.length - 1] };
  },
};
