// `npm run serve`: `leveret serve` in a clone, with SQLite installed if it is needed, and with a store by default.
const args = process.argv.slice(2);
process.env.LEVERET_STORE ||= "leveret.db";
if (![...args, process.env.LEVERET_STORE].some((word) => /postgres(ql)?:\/\//.test(word)))
  await import("./install-sqlite.mjs");
process.argv.splice(2, 0, "serve");
await import("../bin/leveret.js");
