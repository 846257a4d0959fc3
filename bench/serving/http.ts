// http.js (predict | rank) PROGRAM ARGUMENT...: starts the HTTP example, loads it, and prints the figures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connections, underLoad } from "./load.js";
import { ROWS } from "./rows.js";

const [job, program, ...args] = process.argv.slice(2);
const actions = Array.from({ length: 10 }, (_, id) => ({ id, topic: `t${id % 4}` }));

/** By hand, since Node's own client costs more than the server does. */
async function post(ask: (request: string) => Promise<string>, path: string, body: object): Promise<string> {
  const json = JSON.stringify(body);
  const headers = `host: localhost\r\ncontent-type: application/json\r\ncontent-length: ${json.length}`;
  const reply = await ask(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${json}`);
  if (!reply.startsWith("HTTP/1.1 200")) throw new Error(reply);
  return reply.slice(reply.indexOf("{"));
}

const server = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
try {
  const port = Number(/:(\d+)\n/.exec(String(await once(server.stdout, "data")))?.[1]);
  const clients = (await connections(port, (reply) => reply.endsWith("}"))).map((ask) => async (turn: number) => {
    const { features, label } = ROWS[turn % ROWS.length];
    if (job === "predict") return post(ask, "/predict", features);
    const { eventId } = JSON.parse(await post(ask, "/rank", { context: features, actions }));
    return post(ask, "/reward", { eventId, reward: label });
  });
  console.log(JSON.stringify(await underLoad(clients)));
} finally {
  server.kill();
}
