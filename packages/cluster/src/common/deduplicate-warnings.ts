/** Several learners may give the same warning, each for a line of its own shard. Only the first is passed on. */
export function deduplicateWarnings(warn: (message: string) => void): (message: string) => void {
  const seen = new Set<string>();
  return (message) => {
    const key = message.replace(/\b(line|partition) \d+/g, "");
    if (!seen.has(key)) warn(message);
    seen.add(key);
  };
}
