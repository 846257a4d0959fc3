import {
  choice,
  featureOptions,
  fieldTypesIn,
  float,
  integer,
  list,
  OptionTable,
  optionGroup,
  type Settings,
  text,
} from "@leveret/learner/internal";
import { decodeUtf8, OptionError } from "@leveret/runtime/internal";
import { readWholeFile } from "@leveret/runtime/internal-node";
import { DurableBandit, type DurableBanditOptions } from "@leveret/server";
import { checkListenOptions, listen } from "@leveret/server/internal";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import { DAY_MS, DAYS, parseStoreFlags, storeOf, storeOptions } from "../../options/store-options.js";
import { RunFiles } from "../../terminal/background.js";
import { stopSignal } from "../../terminal/signals.js";
import { ServerLog, type Terminal } from "../../terminal/terminal.js";

const INTRODUCTION = `Usage: leveret serve --store PATH_OR_URL [flags]

Serves a bandit over HTTP, with the API of Azure Personalizer, until it gets SIGTERM, SIGINT or SIGHUP. Any number of
processes can share one store. A browser shows its status at /.

  leveret serve --store bandit.db --port 8080 --wait_ms 60000`;

const file = { placeholder: "FILE", expects: "a file's path", pattern: /./s } as const;

const serverOptions = optionGroup("Server", {
  port: integer({ default: 8080, min: 0, max: 65535, help: "The port to listen on; 0 picks a free one" }),
  host: text({
    placeholder: "ADDRESS",
    expects: "an address of this machine",
    pattern: /^\S+$/,
    help: "The address to listen on, if not 127.0.0.1; any but loopback needs a key",
  }),
  keyFile: text({ ...file, help: "Holds the key that requests must send; by default the variable LEVERET_KEY has it" }),
  key: text({ placeholder: "KEY", help: "The key itself, which other users can then see in the list of processes" }),
  allowedHost: list({ placeholder: "NAME", help: "A name besides localhost to answer to with no key, behind a proxy" }),
  portFile: text({ ...file, help: "Write the port here, once clients can connect" }),
});

const banditOptions = optionGroup("Bandit", {
  waitMs: integer({ default: 600_000, min: 1, max: 365 * DAY_MS, help: "How long an event waits for rewards" }),
  // A float would be rounded to 32 bits, and the log would show 0.1 as 0.10000000149.
  defaultReward: text({
    placeholder: "X",
    expects: "a number",
    pattern: /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i,
    help: "The reward of an event that gets none in time (default 0)",
  }),
  aggregation: choice({
    of: ["first", "last", "sum", "mean", "max", "min"],
    default: "first",
    help: "How several rewards of one event are combined",
  }),
  policy: text({ placeholder: "FLAGS", help: "VW's flags for a new store, in place of auto, such as '--squarecb'" }),
  fields: { ...featureOptions.fields, help: "Types of features for a new store, such as title:text,user.id:category" },
  retentionDays: float({ ...DAYS, help: "Remove settled events that are older; by default they are kept" }),
});

/** The value of --policy looks like a flag, so it is attached to its own. */
function withPolicyAttached(args: readonly string[]): string[] {
  const at = args.indexOf("--policy");
  return at < 0 || at === args.length - 1
    ? [...args]
    : [...args.slice(0, at), `--policy=${args[at + 1]}`, ...args.slice(at + 2)];
}

function keyOf(settings: Settings): string | undefined {
  const [key, path] = [settings.get(serverOptions.key), settings.get(serverOptions.keyFile)];
  if (key !== undefined && path !== undefined) throw new OptionError("give --key or --key_file, and not both");
  return path === undefined ? (key ?? process.env.LEVERET_KEY) : decodeUtf8(readWholeFile(path)).trim();
}

function optionsOfBandit(settings: Settings): DurableBanditOptions {
  const [fields, retentionDays] = [settings.get(banditOptions.fields), settings.get(banditOptions.retentionDays)];
  return {
    waitMs: settings.get(banditOptions.waitMs),
    defaultReward: Number(settings.get(banditOptions.defaultReward) ?? 0),
    aggregation: settings.get(banditOptions.aggregation),
    policy: settings.get(banditOptions.policy),
    fields: fields === undefined || fields === "auto" ? fields : fieldTypesIn(fields),
    retentionMs: retentionDays === undefined ? undefined : retentionDays * DAY_MS,
  };
}

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const table = new OptionTable([storeOptions, serverOptions, banditOptions, { help: reportOptions.help }]);
  const settings = parseStoreFlags(table, withPolicyAttached(args));
  if (settings.get(reportOptions.help)) return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  const store = storeOf(settings);
  const log = new ServerLog();
  const listening = {
    host: settings.get(serverOptions.host) ?? "127.0.0.1",
    port: settings.get(serverOptions.port),
    key: keyOf(settings),
    allowedHosts: settings.get(serverOptions.allowedHost),
    onError: (error: unknown) => log.print("stderr", `[error] ${(error as Error)?.stack ?? error}\n`),
  };
  checkListenOptions(listening);

  const onWarning = (message: string): void => log.print("stderr", `[warning] ${message}\n`);
  const bandit = await DurableBandit.open(store, { ...optionsOfBandit(settings), onWarning });
  const stopped = stopSignal();
  const runFiles = new RunFiles();
  try {
    const server = await listen(bandit, listening);
    try {
      runFiles.write(settings.get(serverOptions.portFile), server.port);
      log.print("stdout", `listening on ${server.url}\n`);
      await stopped;
    } finally {
      await server.close();
    }
  } finally {
    await bandit.close();
    runFiles.remove();
  }
}
