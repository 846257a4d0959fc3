import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { FileError } from "@leveret/learner/node";
import { expect, test } from "vitest";
import { scratchFile } from "../../../test/support/scratch.js";
import { Bandit, evaluatePolicies } from "../dist/index.js";
import { openEventLog, readEventLog } from "../dist/node.js";
import { ACTIONS, testBandit } from "./support/test-bandit.js";

function addEvents(path, count) {
  const log = openEventLog(path);
  const bandit = new Bandit({ log });
  for (let at = 0; at < count; at++) bandit.reward(bandit.rank({ city: "Köln" }, ACTIONS).eventId, 1);
  log.close();
}

test("cut in its last line, it still reads and can be added to", async () => {
  const path = scratchFile("events.jsonl");
  addEvents(path, 2);
  const whole = readFileSync(path);
  const start = whole.indexOf("\n") + 1;
  for (const end of [
    start + 1,
    start + 40,
    whole.lastIndexOf("ö") + 1,
    whole.lastIndexOf("]"),
    whole.lastIndexOf("}}") + 2,
    whole.length - 1,
  ]) {
    writeFileSync(path, whole.subarray(0, end));
    const kept = end === whole.length - 1 ? 2 : 1;
    const { events, skipped } = await evaluatePolicies(readEventLog(path));
    expect([events, skipped.map(({ reason }) => reason)]).toEqual([kept, kept === 2 ? [] : ["cut-short"]]);
    addEvents(path, 3);
    expect((await evaluatePolicies(readEventLog(path))).events).toBe(kept + 3);
  }
});

test("an event that cannot be written goes on waiting", () => {
  const log = openEventLog(scratchFile("events.jsonl"));
  const { bandit, rank } = testBandit({ log });
  const id = rank();
  log.close();
  expect(() => bandit.reward(id, 5)).toThrow(FileError);
  const restarted = testBandit({}, bandit.save());
  restarted.bandit.flush();
  expect(restarted.rewards()).toEqual([5]);
});

test("a gzipped log is not added to", () => {
  const path = scratchFile("events.gz");
  appendFileSync(path, gzipSync("{}\n"));
  expect(() => openEventLog(path)).toThrow(/gzipped/);
});
