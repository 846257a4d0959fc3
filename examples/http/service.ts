import { createServer, type IncomingMessage, type Server } from "node:http";
import { type Bandit, type BanditAction, LeveretError, type PipelineModel } from "leveret";

const MAX_BODY_BYTES = 2 ** 20;
const LOOPBACK = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** The library checks every value that it is given, and throws a LeveretError for one that it cannot use. */
type Body = { context: object; actions: BanditAction[]; eventId: string; reward: number };

class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Answers POST /predict from a fitted pipeline, and POST /rank and /reward from a bandit. */
export function createService(pipeline: PipelineModel, bandit: Bandit): Server {
  const routes = new Map<string | undefined, (body: Body) => object>(
    Object.entries({
      "/predict"(row: Body) {
        const { prediction = null, probability } = pipeline.transformRow(row) ?? {};
        return { prediction, probability: probability && [...probability.values] };
      },
      "/rank": ({ context, actions }: Body) => bandit.rank(context, actions),
      "/reward": ({ eventId, reward }: Body) => ({ accepted: bandit.reward(eventId, reward) }),
    }),
  );

  return createServer(async (request, response) => {
    let answer: string;
    try {
      const route = routes.get(request.url);
      if (!route || request.method !== "POST") throw new Refusal(404, "POST to /predict, /rank or /reward");
      answer = JSON.stringify(route(await readBody(request)));
    } catch (error) {
      response.statusCode = error instanceof Refusal ? error.status : error instanceof LeveretError ? 400 : 500;
      if (response.statusCode === 500) console.error(error);
      answer = JSON.stringify({ error: response.statusCode === 500 ? "internal error" : (error as Error).message });
    }
    response.setHeader("content-type", "application/json").end(answer);
  });
}

async function readBody(request: IncomingMessage): Promise<Body> {
  // A web page can reach loopback too, but it cannot both name this host and send JSON.
  const { host = "", "content-type": type = "" } = request.headers;
  if (!LOOPBACK.test(host)) throw new Refusal(403, "this service answers only as 127.0.0.1 or localhost");
  if (!type.startsWith("application/json")) throw new Refusal(415, "send content-type: application/json");

  const text = await new Promise<string>((resolve, reject) => {
    const pieces: Buffer[] = [];
    let length = 0;
    request.on("data", (piece: Buffer) => {
      length += piece.length;
      if (length <= MAX_BODY_BYTES) pieces.push(piece);
      else reject(new Refusal(413, `the body is longer than ${MAX_BODY_BYTES} bytes`));
    });
    request.on("end", () => resolve(Buffer.concat(pieces).toString()));
  });
  try {
    const body = JSON.parse(text);
    if (typeof body === "object" && body !== null) return body;
  } catch {}
  throw new Refusal(400, "the body must be a JSON object");
}
