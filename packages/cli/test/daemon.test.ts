import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Learner } from "@leveret/bandit";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, dial, exchange, startDaemon } from "../../../test/support/daemon.js";
import { scratchFolder } from "../../../test/support/scratch.js";
import { RequestReader } from "../src/commands/vw/daemon/request-reader.js";

const many = (count, example) => Array.from({ length: count }, (_, at) => example(at)).join("");
const run = (flags, options = {}) =>
  spawnSync(process.execPath, [COMMAND, ...flags.split(" ")], { encoding: "utf8", timeout: 60_000, ...options });

test.each([
  ["-q ab", many(3000, (at) => `${at % 3} 'n${at}|a x${at % 7} |b y:${at % 5}\r\n`)],
  ["--cb_explore_adf -q sa", many(200, (at) => `shared |s u${at % 3}\n0:${at % 2}:0.5 |a x\n|a y\n\n`)],
  ["--json --oaa 3", many(200, (at) => `{"_label":${1 + (at % 3)},"a":{"x${at % 4}":1}}\n`)],
])("with %s, the replies and the model are those of a file", async (flags, input) => {
  const { port, cwd, stop } = await startDaemon(`${flags} -f served`);
  const replies = await exchange(port, input.trimEnd());
  expect((await stop()).status).toBe(0);
  const args = [COMMAND, ...flags.split(" "), "--quiet", "-p", "stdout", "-f", "filed"];
  expect(replies).toBe(execFileSync(process.execPath, args, { cwd, input, encoding: "utf8" }));
  expect(readFileSync(join(cwd, "served")).equals(readFileSync(join(cwd, "filed")))).toBe(true);
});

test("a bad line gives its client one error, and affects neither the model nor other clients", async () => {
  const { port, cwd, stop } = await startDaemon("--max_example_bytes 1000 --save model");
  const [good, bad] = [await dial(port), await dial(port)];
  await good.ask("1 | a");
  const before = await good.ask("| a");
  expect(await bad.ask("abc | a")).toMatch(/^error: line 1: .*"abc"/);
  expect(await bad.ask("9 | a:1,5")).toMatch(/^error: line 2: .*comma/);
  expect(await bad.ask(`9 | ${"a ".repeat(200_000)}`)).toMatch(/^error: line 3: .* longer than 1000 bytes/);
  expect(await bad.ask("save_stolen|")).toMatch(/^error: line 4: a client cannot name a file/);
  expect(await bad.ask("\n| a")).toBe(before);
  bad.socket.write("9 | a");
  await good.ask("| a");
  bad.socket.resetAndDestroy();
  expect(await exchange(port, "POST / HTTP/1.1\r\nHost: x\r\n\r\n9 | a\n")).toMatch(/^error: .*not HTTP\n$/);
  expect(await good.ask("| a")).toBe(before);
  await stop("SIGINT");
  expect(readdirSync(cwd)).toEqual(["model"]);
  expect(Learner.load(readFileSync(join(cwd, "model"))).predict("| a")).toBeCloseTo(Number(before), 6);
});

test("a bad multi-line example gets one error, which ends as a prediction does", async () => {
  const { port } = await startDaemon("--cb_explore_adf --max_example_bytes 40");
  const input = `| a\n0:1:abc | b\n| c\n\n${"| a b c d\n".repeat(20)}\n| a\n| b\n\n`;
  expect(await exchange(port, input)).toMatch(/^error: line 2: .+\n\nerror: line 9: .+\n\n0:0.5,1:0.5\n\n$/);
});

test("--lenient_parse reads a doubtful line as VW does, and logs it", async () => {
  const { port, stop } = await startDaemon("--lenient_parse");
  expect(await exchange(port, "abc | a\n")).toBe("0\n");
  expect((await stop()).log).toMatch(/\[warning\] line 1: .*"abc"/);
});

test("each of many clients gets its own replies in order, and one too many is told so", async () => {
  const { port } = await startDaemon("--max_clients 50");
  const clients = await Promise.all(Array.from({ length: 50 }, () => dial(port)));
  const talk = async ({ ask }, client) => {
    for (let at = 0; at < 20; at++) expect(await ask(`1 '${client}-${at}| a`)).toMatch(new RegExp(` ${client}-${at}$`));
  };
  await Promise.all(clients.map(talk));
  expect(await exchange(port, "| a\n")).toMatch(/^error: there are already 50 clients/);
});

test("a client that does not read is paused, loses no reply, and does not delay other clients", async () => {
  const { port } = await startDaemon("");
  const tag = "t".repeat(2 ** 16);
  const count = 1000;
  const hoarder = connect({ host: "127.0.0.1", port }).pause();
  for (let at = 0; at < count; at++) hoarder.write(at < count - 1 ? `'${tag}| a\n` : `1 '${tag}| a\n`);
  const other = await dial(port);
  await sleep(1000);
  // The hoarder's last line would have changed this.
  expect(await other.ask("| a")).toBe("0");
  expect((await text(hoarder.end())).length).toBe(count * `0 ${tag}\n`.length);
  expect(await other.ask("| a")).not.toBe("0");
});

test("SIGTERM under load saves exactly the examples that were answered", async () => {
  const { port, cwd, stop } = await startDaemon("--save model");
  const socket = connect({ host: "127.0.0.1", port });
  socket.write("1 | a\n".repeat(1_000_000));
  await once(socket, "readable");
  const [replies, { status }] = await Promise.all([text(socket), stop()]);
  expect(status).toBe(0);
  expect(Learner.load(readFileSync(join(cwd, "model"))).statistics.examples).toBe(replies.split("\n").length - 1);
});

test("the tag save writes the daemon's own file, and a failed save is only an error reply", async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "out"));
  const { port, child, stop } = await startDaemon("-f out/model", cwd);
  const { ask } = await dial(port);
  await ask("1 | a");
  const prediction = await ask("save|\n| a");
  expect(Learner.load(readFileSync(join(cwd, "out/model"))).predict("| a")).toBeCloseTo(Number(prediction), 6);
  rmSync(join(cwd, "out"), { recursive: true });
  expect(await ask("save|")).toMatch(/^error: line 4: cannot write out\/model/);
  expect(await ask("| a")).toBe(prediction);
  expect(child.exitCode).toBeNull();
  expect(await stop()).toEqual({ status: 1, log: expect.stringContaining("cannot write out/model") });
});

test("every line that VW takes as a save command is one, and none may name a file", async () => {
  const { port, cwd } = await startDaemon("-f model");
  const { ask } = await dial(port);
  for (const command of ["1 save|", "save|f", "1 2 'save |f |g", "save", "saved|", "save |"]) {
    rmSync(join(cwd, "model"), { force: true });
    expect([await ask(`${command}\n'next| a`), readdirSync(cwd)]).toEqual(["0 next", ["model"]]);
  }
  expect(await ask("1 save_other|f")).toMatch(/^error: .*cannot name a file/);
  expect(await ask("save|f a")).toBe("0 save");
});

test("for any mix of labels, tags and namespaces, the daemon and the command skip the same lines", async () => {
  const part = (...choices) => fc.constantFrom(...choices);
  const parts = [
    part("", "1 ", "0 2 "),
    part("save", "'save ", "saved", "unsaved", "t", ""),
    part("|", "|f", "|f |g", "| save", "|save", "|f a"),
  ];
  const input = fc
    .sample(fc.tuple(...parts), 300)
    .map((line) => `${line.join("")}\n`)
    .join("");
  const { port, cwd } = await startDaemon("-f model -b 6");
  const replies = await exchange(port, input);
  expect(replies).toBe(run("-b 6 -p stdout --quiet", { cwd, input }).stdout);
  expect(replies.split("\n").length).toSatisfy((count) => count > 100 && count < 280);
});

test.each(["SIGINT", "SIGHUP"])("%s saves the model, as SIGTERM does", async (signal) => {
  const { port, cwd, stop } = await startDaemon("--save model");
  await exchange(port, "1 | a\n");
  expect((await stop(signal)).status).toBe(0);
  expect(Learner.load(readFileSync(join(cwd, "model"))).statistics.examples).toBe(1);
});

test("without --foreground the command returns once clients can connect, or with the daemon's failure", async () => {
  const cwd = scratchFolder();
  expect(run("--port 0 --port_file port --pid_file pid -f model", { cwd, stdio: "ignore" }).status).toBe(0);
  const [port, pid] = ["port", "pid"].map((name) => Number(readFileSync(join(cwd, name), "utf8")));
  onTestFinished(() => void (existsSync(join(cwd, "pid")) && process.kill(pid, "SIGKILL")));
  expect(await exchange(port, "1 | a\n")).toBe("0\n");
  expect(run(`--port ${port}`)).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot listen.* in use/) });
  process.kill(pid, "SIGTERM");
  await vi.waitFor(() => expect(readdirSync(cwd)).toEqual(["model"]), 30_000);
});

test.each([
  ["--daemon --passes 2", "--daemon cannot be used with --passes"],
  ["--port_file port", "--port_file needs --daemon"],
])("%s is refused", (flags, message) => {
  expect(run(flags)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test("requests are the same however the bytes are cut into pieces", () => {
  const requestsIn = (pieces, rules) => {
    const heard = [];
    const reader = new RequestReader(rules, {
      example: (bytes, length, line) => heard.push([Buffer.from(bytes.subarray(0, length)).toString(), line]),
      save: (...args) => heard.push(args),
      tooLong: (line) => heard.push(line),
    });
    for (const piece of pieces) for (let at = 0; at < piece.length; ) at = reader.read(piece, at);
    reader.end();
    return heard;
  };
  const pieces = fc.array(fc.constantFrom("1 | a", " b", "\n", "\n", "\r", "save|", "save_x"), { size: "medium" });
  const rules = fc.record({
    multiline: fc.boolean(),
    maxBytes: fc.integer({ min: 1, max: 30 }),
    saveCommandIn: fc.constant((line) => /^save\w*/.exec(line.toString())?.[0]),
  });
  fc.assert(
    fc.property(pieces, rules, (texts, drawn) => {
      const cut = texts.map((piece) => Buffer.from(piece));
      expect(requestsIn(cut, drawn)).toEqual(requestsIn([Buffer.concat(cut)], drawn));
    }),
  );
});
