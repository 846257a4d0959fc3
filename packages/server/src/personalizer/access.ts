// Who may call: the key, and the checks that keep web pages out.
import { createHash, timingSafeEqual } from "node:crypto";
import { quoted } from "@leveret/runtime/internal";
import { HttpError, type HttpRequest } from "./exchange.js";

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/;
const KEY_HEADER = "Ocp-Apim-Subscription-Key";

export const isLoopback = (host: string): boolean => LOOPBACK.test(host.toLowerCase());

const hostnameOf = (host: string): string => host.toLowerCase().replace(/\.?(:\d*)?$/, "");
const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();
const forbidden = (message: string): HttpError => new HttpError(403, "InvalidApiAccess", message);

export class Access {
  /** Digests have one length, so that the time of a comparison does not show even the key's. */
  readonly #keyDigest: Buffer | undefined;
  readonly #allowedHosts: ReadonlySet<string>;

  constructor(key: string | undefined, allowedHosts: readonly string[] = []) {
    this.#keyDigest = key === undefined ? undefined : sha256(key);
    this.#allowedHosts = new Set(allowedHosts.map(hostnameOf));
  }

  /** Throws an `HttpError` for a request that a web page of another origin has made. */
  checkOrigin(request: HttpRequest): void {
    const host = request.header("host") ?? "";
    // A page whose own name has been pointed at this address (DNS rebinding) is of the same origin, but lacks the key.
    if (!this.#keyDigest && !isLoopback(hostnameOf(host)) && !this.#allowedHosts.has(hostnameOf(host))) {
      throw forbidden(`with no key, only localhost is served, not ${quoted(host)}; set a key, or allow that host`);
    }
    const [origin, site] = [request.header("origin"), request.header("sec-fetch-site")];
    const isOtherOrigin = origin !== undefined && origin.replace(/^https?:\/\//, "") !== host.toLowerCase();
    // A link may lead to the status page: the page that has the link cannot read it.
    const isLink = request.method === "GET" && request.header("sec-fetch-dest") === "document";
    if (isOtherOrigin || ((site === "cross-site" || site === "same-site") && !isLink)) {
      throw forbidden("a web page of another origin may not call this server; call it from your own backend");
    }
  }

  /** Throws an `HttpError` if the server has a key and the request lacks it. */
  checkKey(request: HttpRequest): void {
    if (!this.#keyDigest) return;
    // A browser sends a password again by itself, so that is good only for reading.
    const isReading = request.method === "GET" || request.method === "HEAD";
    const key = request.header(KEY_HEADER.toLowerCase()) ?? keyIn(request.header("authorization"), isReading);
    if (key !== undefined && timingSafeEqual(sha256(key), this.#keyDigest)) return;
    const message = key === undefined ? `the request has no key; send it in ${KEY_HEADER}` : "the key is wrong";
    const challenge = isReading ? 'Basic realm="Leveret: any name, and the key as the password"' : "Bearer";
    throw new HttpError(401, "InvalidApiAccess", message, { "www-authenticate": challenge });
  }
}

function keyIn(authorization: string | undefined, takesPassword: boolean): string | undefined {
  const [, scheme = "", value] = /^(\w+) +(.*)$/.exec(authorization ?? "") ?? [];
  if (scheme.toLowerCase() === "bearer") return value;
  if (scheme.toLowerCase() !== "basic" || !takesPassword) return undefined;
  const pair = Buffer.from(value, "base64").toString();
  return pair.slice(pair.indexOf(":") + 1);
}
