import { integer, MAX_LINE_BYTES, optionGroup, type Settings, text, toggle } from "@leveret/learner/internal";

const saved = "never";
const file = { placeholder: "FILE", expects: "a file's path", pattern: /./s, saved } as const;

export const daemonOptions = optionGroup("Daemon", {
  daemon: toggle({ saved, help: "Take examples from clients over TCP, and answer each with its prediction" }),
  port: integer({ default: 26542, min: 0, max: 65535, saved, help: "TCP port for clients; 0 picks a free one" }),
  host: text({
    placeholder: "ADDRESS",
    expects: "an address of this machine",
    pattern: /^\S+$/,
    saved,
    help: "Address to listen on, if not 127.0.0.1; whoever can reach it can train the model",
  }),
  foreground: toggle({ saved, help: "Keep running as this process, and not in the background" }),
  portFile: text({ ...file, help: "Write the port here, once clients can connect" }),
  pidFile: text({ ...file, help: "Write the daemon's process id here" }),
  maxClients: integer({ default: 1024, min: 1, saved, help: "Refuse clients beyond this many at once" }),
  maxExampleBytes: integer({
    default: 2 ** 22,
    min: 1,
    max: MAX_LINE_BYTES,
    saved,
    help: "Refuse a longer line, or a multi-line example that is longer in all",
  }),
  lenientParse: toggle({ saved, help: "Read a malformed line as VW does and log a warning, in place of refusing it" }),
  numChildren: integer({ min: 0, saved, help: "Has no effect: one process serves every client" }),
});

/** As in VW, a port or a file for the process id is enough to ask for a daemon. */
export function wantsDaemon(settings: Settings): boolean {
  const { daemon, port, pidFile } = daemonOptions;
  for (const option of Object.values(daemonOptions)) settings.refuseWithout(option, daemon, port, pidFile);
  return [daemon, port, pidFile].some((option) => settings.has(option));
}
