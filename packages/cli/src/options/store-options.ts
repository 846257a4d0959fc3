// What `leveret serve` and `leveret events` have in common.
import { type OptionTable, optionGroup, parseFlags, type Settings, text } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";

export const DAY_MS = 86_400_000;

export const storeOptions = optionGroup("Store", {
  store: text({
    placeholder: "PATH_OR_URL",
    expects: "a file's path or a postgres:// URL",
    pattern: /./s,
    help: "An SQLite file or a postgres:// URL; by default the variable LEVERET_STORE",
  }),
});

/** The range of an option that counts days. */
export const DAYS = { min: 0, max: 365_000 };

/** An error about the command line quotes the start of a word, which must not be one that holds a password or a key. */
export function parseStoreFlags(table: OptionTable, args: readonly string[]): Settings {
  try {
    return parseFlags(table, args, storeOptions.store);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const quotations = /"(?:[^"\\]|\\.)*"/g;
    const hidesAll = /--(key|store)\b/.test(error.message);
    throw new OptionError(
      error.message.replace(quotations, (word) => (hidesAll || /:\/\/|=/.test(word) ? '"..."' : word)),
    );
  }
}

export function storeOf(settings: Settings): string {
  const store = settings.get(storeOptions.store) ?? process.env.LEVERET_STORE;
  if (!store) throw new OptionError("give --store, with a file's path or a postgres:// URL");
  return store;
}
