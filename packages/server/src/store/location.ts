// Where a store is. A URL may hold a password, so messages use `name`, and never the URL.
import { resolve } from "node:path";
import { described, OptionError } from "@leveret/runtime/internal";

export interface StoreLocation {
  readonly kind: "sqlite" | "postgres";
  /** An absolute path, or the URL. */
  readonly address: string;
  readonly name: string;
}

const EXPECTED = "the store must be a file's path or a postgres:// URL";

export function storeLocation(store: unknown): StoreLocation {
  if (typeof store !== "string" || store === "") throw new OptionError(`${EXPECTED}, got ${described(store)}`);
  const scheme = /^\s*([a-z][a-z\d+.:-]+):\/\//i.exec(store)?.[1].toLowerCase();
  if (scheme === "postgres" || scheme === "postgresql") {
    return { kind: "postgres", address: store.trim(), name: postgresName(store.trim()) };
  }
  if (scheme !== undefined) throw new OptionError(`${EXPECTED}, got a ${scheme}:// URL`);
  if (/(^|[\s;])password\s*=|^postgres(ql)?:/i.test(store)) {
    throw new OptionError(`${EXPECTED}, such as postgres://USER:PASSWORD@HOST/DATABASE`);
  }
  if (store === ":memory:") throw new OptionError(`${EXPECTED}; for a bandit in memory, use Bandit`);
  return { kind: "sqlite", address: resolve(store), name: store };
}

function postgresName(url: string): string {
  // A Unix socket's URL has a user and no host, which `pg` accepts and `URL` does not.
  const withHost = url.replace("@/", "@localhost/");
  const parsed = URL.canParse(withHost) ? new URL(withHost) : undefined;
  // An unescaped / or # in a password moves the rest of it to the path or the fragment.
  if (parsed?.hash !== "" || parsed.pathname.includes("@") || /^[^=]*@/.test(parsed.search)) {
    throw new OptionError("the store's URL is not valid; percent-encode any of # / ? @ in its password");
  }
  return `postgres://${parsed.host}${parsed.pathname}`;
}
