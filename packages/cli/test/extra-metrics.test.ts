import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";

const file = scratchFiles();
const leveret = (args: string[], input = "") =>
  spawnSync(process.execPath, ["bin/leveret.js", ...args], { input, encoding: "utf8" });

test("--extra_metrics describes a log on standard input as it does one in a file", () => {
  const event = (id: string) => ({
    EventId: id,
    a: [1, 2],
    c: { _multi: [{ a: 1 }, { b: 1 }] },
    _original_label_cost: -2,
  });
  const log = `${["e1", "e2"].map((id) => JSON.stringify(event(id))).join("\n")}\n`;
  const flags = ["--cb_explore_adf", "--dsjson", "--quiet", "--extra_metrics"];
  leveret([...flags, file("piped")], log);
  leveret([...flags, file("named"), "-d", file("log", log)]);
  const metrics = JSON.parse(readFileSync(file("piped"), "utf8"));
  expect(metrics).toMatchObject({ first_event_id: "e1", last_event_id: "e2", dsjson_sum_cost_original: -4 });
  expect(JSON.parse(readFileSync(file("named"), "utf8"))).toEqual(metrics);
});
