import { once } from "node:events";
import { readFileSync } from "node:fs";
import { joinCluster } from "@leveret/allreduce/node";
import { Learner } from "@leveret/bandit";
import { trainOnThreads } from "@leveret/cluster/node";
import { readExamples } from "@leveret/learner/node";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { noisyLines, startCommand } from "../../../test/support/shards.js";

const file = scratchFiles();
const shards = [1, 2].map((seed) => file(`${seed}.vw`, noisyLines(500, seed)));
let coordinator: ReturnType<typeof startCommand>;
let port: number;

beforeAll(async () => {
  coordinator = startCommand("spanning-tree --port 0");
  const [line] = await once(coordinator.child.stdout, "data");
  port = Number(/^listening on 127\.0\.0\.1:(\d+)\n$/.exec(line)[1]);
});

afterAll(async () => {
  coordinator.child.kill();
  await coordinator.ended;
});

const startNode = (job: number, node: number, flags: string) =>
  startCommand(
    `-d ${shards[node]} --span_server 127.0.0.1 --span_server_port ${port} --unique_id ${job} --node ${node} ${flags}`,
  );
const failure = (cause: RegExp) => ({ status: 1, stderr: expect.stringMatching(cause) });

test("two nodes end with the weights of two threads, and with the totals of both", async () => {
  const flags = "--passes 3 --holdout_off --min_prediction 0 --max_prediction 20";
  const start = (node) => startNode(1, node, `--total 2 --syncs_per_pass 1 ${flags} -f ${file(`model-${node}`)}`).ended;
  for (const { stderr } of await Promise.all([0, 1].map(start))) expect(stderr).toContain("examples per pass = 1000\n");
  const { model } = await trainOnThreads(shards, flags, { numSyncsPerPass: 1 });
  const models = [model, ...[0, 1].map((node) => readFileSync(file(`model-${node}`)))];
  const [expected, ...others] = models.map((bytes) => Learner.load(bytes).predict("|u u1 |i i7 size:2"));
  expect(others).toEqual([expected, expected]);
});

test("learners that fit as members stop early together", async () => {
  const fit = async (rank) => {
    const member = await joinCluster({ port, jobId: 2, size: 2, rank });
    return new Learner("--passes 200 -l 30").fit(readExamples(shards[rank]), { member }).finally(() => member.close());
  };
  const [first, second] = await Promise.all([0, 1].map(fit));
  expect(first).toMatchObject({ stoppedEarly: true });
  expect(second).toEqual(first);
});

test("with --total 3 and two nodes, both fail at the deadline and name the third", async () => {
  const endings = await Promise.all([0, 1].map((node) => startNode(3, node, "--total 3 --span_timeout 3").ended));
  for (const ending of endings)
    expect(ending).toEqual(failure(/leveret: .*nodes? (\d, |\d and )*2 did not join in time/));
});

test("when a node dies, the survivor stops and names it", async () => {
  const flags = "--total 2 --passes 1000000 --holdout_off";
  const [survivor, victim] = [0, 1].map((node) => startNode(4, node, flags));
  // A row this far on shows that the nodes have averaged their weights.
  victim.child.stderr.on("data", (text) => String(text).includes(" 2048.0 ") && victim.child.kill("SIGKILL"));
  expect(await survivor.ended).toEqual(failure(/leveret: lost node 1/));
});

test.each([
  [5, "-b 19", /settings differ.*node 1 has "-b 19/],
  [6, "-q ui", /settings differ.*--quadratic ui/],
])("job %i, in which one node has %s, is refused with the cause", async (job, flags, cause) => {
  const endings = await Promise.all(["", flags].map((own, node) => startNode(job, node, `--total 2 ${own}`).ended));
  expect(endings).toEqual([failure(cause), failure(cause)]);
});
