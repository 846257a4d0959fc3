// A request and its answer, in the least form that both `fetch` and `node:http` can give. Under Node, `Request` and
// `Response` cost more than the rest of a rank.

export const MAX_BODY_BYTES = 2 ** 20;

export interface HttpRequest {
  readonly method: string;
  /** The path and the query, still percent-encoded. */
  readonly target: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /** Rejects with `bodyTooLarge()` once the body has passed its limit. */
  body(): Promise<Uint8Array>;
}

export interface HttpAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** A request that is answered with this status, in Personalizer's form of an error. */
export class HttpError extends Error {
  readonly status: number;
  readonly code: string;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, code: string, message: string, headers: Readonly<Record<string, string>> = {}) {
    super(message);
    [this.status, this.code, this.headers] = [status, code, headers];
  }

  get answer(): HttpAnswer {
    const { status, code, message, headers } = this;
    return { status, headers: { ...JSON_HEADERS, ...headers }, body: JSON.stringify({ error: { code, message } }) };
  }
}

export const bodyTooLarge = (): HttpError =>
  new HttpError(413, "PayloadSizeExceeded", `the body is longer than ${MAX_BODY_BYTES} bytes`);

/** The last keeps a page of another origin from loading an answer as a script or an image. */
export const headersFor = (type: string): Record<string, string> => ({
  "content-type": `${type}; charset=utf-8`,
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
});

const JSON_HEADERS = /* @__PURE__ */ headersFor("application/json");

export const jsonAnswer = (status: number, value: unknown): HttpAnswer => ({
  status,
  headers: JSON_HEADERS,
  body: JSON.stringify(value),
});
