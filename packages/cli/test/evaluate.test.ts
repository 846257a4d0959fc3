import { writeFileSync } from "node:fs";
import { Bandit, evaluatePolicies } from "@leveret/bandit";
import { describe, expect, test } from "vitest";
import { drawEvents, logLine } from "../../../test/support/bandit-logs.js";
import { scratchFile } from "../../../test/support/scratch.js";
import { workspace } from "../../../test/support/workspace.js";
import { servePages } from "../../bandit/test/support/page-world.js";

const linesOf = (seed, count) => drawEvents(seed, count).map((event) => logLine(event));
const evaluate = (args, input = "") => workspace().leveret(["evaluate", ...args], input);

describe("leveret evaluate", () => {
  const THREE_EVENTS = [
    [2, 1],
    [1, 1],
    [2, 0],
  ].map(([action, cost]) => logLine({ action: action - 1, probability: 0.5, reward: -cost }));

  test('"always 2" has IPS 0.667 and SNIPS 0.5, each by name', () => {
    const { stdout } = evaluate(
      ["--always", "2", "--costs"],
      [...THREE_EVENTS, THREE_EVENTS[0].slice(0, 30)].join("\n"),
    );
    expect(stdout).toMatch(
      /^Mean cost over 3 events, with 95% intervals\n\nPolicy +IPS +SNIPS +Doubly robust +Cressie/,
    );
    expect(stdout).toMatch(/\nalways 2 +0\.667 \[.*?\] +0\.500 \[/);
    expect(stdout).toContain("1 × cut-short: standard input, line 4");
  });

  test("candidates of every kind stand in one table, in the order given", async () => {
    const [log, model, lines] = [scratchFile("log"), scratchFile("model"), linesOf(5, 100)];
    writeFileSync(log, lines.join("\n"));
    writeFileSync(model, new Bandit().save());
    const args = ["--policy", "--squarecb", log, "--always_id", "y", "-i", model, "--uniform", "--always=9", "--json"];
    const { stdout, stderr } = evaluate([...args, "--confidence", "0.9"]);
    const { policies } = JSON.parse(stdout);
    const names = ["logged", "policy --squarecb", "always id y", `model ${model}`, "uniform", "always 9"];
    expect(policies.map(({ name }) => name)).toEqual(names);
    const expected = await evaluatePolicies(
      lines,
      { [names[1]]: "--squarecb", [names[2]]: () => 1 },
      { confidence: 0.9 },
    );
    expect(policies.slice(0, 3)).toEqual(expected.policies);
    expect(stderr).toMatch(/no event has the action of "always 9"/);
  });

  test("events with slots give a row for the whole and for each slot, also as costs", () => {
    const log = servePages({ policy: "auto" }, 200).lines.join("");
    const { stdout } = evaluate(["--policy", "auto"], log);
    expect(stdout).toMatch(/\nlogged .*\n {2}slot banner .*\n {2}slot side .*\npolicy auto .*\n {2}slot banner /);
    const [{ ips, slots }] = JSON.parse(evaluate(["--costs", "--json"], log).stdout).policies;
    expect(ips.value).toBeLessThan(-0.5);
    expect(slots[0].ips.value + slots[1].ips.value).toBeCloseTo(ips.value, 9);
  });

  test.each([
    [["--unifrom"], /did you mean --uniform\?\nSee leveret evaluate --help/],
    [["--policy", "--epsilom 1"], /the policy "policy --epsilom 1": .*--epsilon/],
    [["missing.jsonl"], /cannot read missing.jsonl/],
  ])("%j fails with its cause", (args, message) => {
    expect(evaluate(args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
