import type { DurableBandit } from "../durable/durable-bandit.js";
import { bodyTooLarge, HttpError, MAX_BODY_BYTES } from "./exchange.js";
import { type PersonalizerHandlerOptions, Router } from "./router.js";

/**
 * The routes of `leveret serve` as a standard `fetch` handler, to mount in a server of your own. It never rejects.
 * Throws an `OptionError` if an option is not valid.
 */
export function personalizerHandler(
  bandit: DurableBandit,
  options: PersonalizerHandlerOptions = {},
): (request: Request) => Promise<Response> {
  const router = new Router(bandit, options);
  return async (request) => {
    const { host, pathname, search } = new URL(request.url);
    const { status, headers, body } = await router.answer({
      method: request.method,
      target: pathname + search,
      header: (name) => request.headers.get(name) ?? (name === "host" ? host : undefined),
      body: () => boundedBody(request),
    });
    return new Response(request.method === "HEAD" ? undefined : body, { status, headers });
  };
}

async function boundedBody({ body }: Request): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; reader; ) {
    const { value } = await reader.read().catch(() => {
      throw new HttpError(400, "BadRequest", "the body was cut short");
    });
    if (!value) break;
    length += value.length;
    if (length > MAX_BODY_BYTES) {
      reader.cancel().catch(() => {});
      throw bodyTooLarge();
    }
    chunks.push(value);
  }
  return Buffer.concat(chunks);
}
