/** Several learners may give the same warning, each for a place in its own shard. This passes on the first. */
export function onceEach(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    const gist = message.replace(/\b(line|partition) \d+/g, "");
    if (!said.has(gist)) warn(message);
    said.add(gist);
  };
}
