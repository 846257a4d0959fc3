import {
  DataError,
  OptionError,
  type ParamOptions,
  type ParamSpecs,
  quoted,
  resolveParams,
} from "@leveret/runtime/internal";
import { DurableBandit, EventIdConflict } from "../durable/durable-bandit.js";
import { warnOnConsole } from "../durable/options.js";
import { Metrics } from "../status/metrics.js";
import { pagePolicy, statusPage } from "../status/page.js";
import { StoreError } from "../store/database.js";
import { Access } from "./access.js";
import { type HttpAnswer, HttpError, type HttpRequest, headersFor, jsonAnswer } from "./exchange.js";
import { operationAt } from "./operations.js";

const HANDLER_PARAMS = {
  key: {
    type: "string",
    optional: true,
    help: "What each request must send in `Ocp-Apim-Subscription-Key`. With no key, only localhost is served.",
  },
  allowedHosts: {
    type: "strings",
    optional: true,
    help: "Further host names to serve with no key, where something in front checks who calls.",
  },
  basePath: {
    type: "custom",
    expected: 'a path such as "/bandit"',
    check: (path: unknown): path is string => typeof path === "string" && /^(\/[^/?#]+)*\/?$/.test(path),
    default: "",
    help: 'What comes before every route, such as "/bandit".',
  },
  onError: {
    type: "custom",
    expected: "a function",
    check: (value: unknown): value is (error: unknown) => void => typeof value === "function",
    optional: true,
    help: "Takes each unexpected error, which is answered with 500, in place of the console.",
  },
} as const satisfies ParamSpecs;

export interface PersonalizerHandlerOptions extends ParamOptions<typeof HANDLER_PARAMS> {}

/** The message does not show the key. */
export function checkKey(key: unknown): void {
  if (key === undefined || (typeof key === "string" && /^[!-~]([ -~]*[!-~])?$/.test(key))) return;
  throw new OptionError("the key must be printable ASCII, not empty, and with no space at either end");
}

const PAGES = new Map([
  ["/", "status"],
  ["/status", "status"],
  ["/health", "health"],
  ["/metrics", "metrics"],
]);

/** The reason names the store, so it goes to the server's own log and not to a caller. */
const unavailable = (): HttpError =>
  new HttpError(503, "ServiceUnavailable", "the store is down or overloaded; try again", { "retry-after": "1" });

/** Answers the requests of one bandit. */
export class Router {
  readonly #bandit: DurableBandit;
  readonly #access: Access;
  readonly #basePath: string;
  readonly #onError: (error: unknown) => void;
  readonly #metrics = new Metrics();

  constructor(bandit: DurableBandit, options: PersonalizerHandlerOptions) {
    if (!(bandit instanceof DurableBandit))
      throw new OptionError("the handler needs what DurableBandit.open resolves to");
    checkKey(options?.key);
    const { key, allowedHosts, basePath, onError } = resolveParams("personalizerHandler", HANDLER_PARAMS, options);
    this.#bandit = bandit;
    this.#access = new Access(key, allowedHosts);
    this.#basePath = basePath.replace(/\/$/, "");
    this.#onError = onError ?? ((error) => warnOnConsole(String((error as Error)?.stack ?? error)));
  }

  /** Never rejects. */
  async answer(request: HttpRequest): Promise<HttpAnswer> {
    const started = performance.now();
    const [fullPath] = request.target.split("?", 1);
    const isOurs = `${fullPath}/`.startsWith(`${this.#basePath}/`);
    // An endpoint that ends in a slash, as Azure's did, gives a path that starts with two.
    const path = isOurs ? fullPath.slice(this.#basePath.length).replace(/^\/*/, "/") : "";
    const [operation, page] = [operationAt(path), PAGES.get(path)];
    let answer: HttpAnswer;
    try {
      this.#access.checkOrigin(request);
      if (page !== "health") this.#access.checkKey(request);
      if (!operation && !page) throw new HttpError(404, "ResourceNotFound", `there is no route ${quoted(fullPath)}`);
      const methods = operation ? ["POST"] : ["GET", "HEAD"];
      if (!methods.includes(request.method)) {
        throw new HttpError(405, "OperationNotAllowed", `this route takes ${methods[0]}`, {
          allow: methods.join(", "),
        });
      }
      answer = operation
        ? await operation.run(this.#bandit, request)
        : this.#page(page, request.target.slice(fullPath.length));
    } catch (error) {
      answer = this.#asHttpError(error, operation?.errorCode).answer;
    }
    this.#metrics.observe(operation?.name ?? page ?? "other", answer.status, (performance.now() - started) / 1000);
    return answer;
  }

  #page(page: string | undefined, query: string): HttpAnswer {
    const { statistics, history } = this.#bandit;
    if (page === "health") return statistics.isAvailable ? jsonAnswer(200, { status: "ok" }) : unavailable().answer;
    if (page === "metrics") {
      return { status: 200, headers: headersFor("text/plain; version=0.0.4"), body: this.#metrics.text(statistics) };
    }
    const headers = { ...headersFor("text/html"), "content-security-policy": pagePolicy() };
    return { status: 200, headers, body: statusPage(statistics, history, new URLSearchParams(query).get("range")) };
  }

  #asHttpError(error: unknown, code = "BadRequest"): HttpError {
    if (error instanceof HttpError) return error;
    if (error instanceof StoreError) return unavailable();
    if (error instanceof DataError)
      return new HttpError(error instanceof EventIdConflict ? 409 : 400, code, error.message);
    this.#onError(error);
    return new HttpError(500, "InternalServerError", "the server has failed; its log has the cause");
  }
}
