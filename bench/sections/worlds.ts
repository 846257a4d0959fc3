// The automatic policy: its score in simulated worlds beside the default policy's, and its memory on a long stream.
import { built } from "../built.js";
import { compiled, printedBy } from "../scripts.js";
import { type Section, table } from "../section.js";
import { heldOutWorlds } from "../worlds/held-out-worlds.js";
import { tuningWorlds } from "../worlds/tuning-worlds.js";
import { type MakeWorld, play, times } from "../worlds/world.js";

const meanOf = (values: readonly number[]): number => values.reduce((sum, one) => sum + one) / values.length;

/** Each run has another seed. `--scale` shortens the worlds, which lowers the scores. */
export const worlds: Section = ({ scale, seed, runs, only }) => {
  const scoreOf = (makeWorld: MakeWorld, policy: string | undefined): number => {
    const scaled: MakeWorld = (draws) => {
      const world = makeWorld(draws);
      return { ...world, events: Math.ceil(scale * world.events) };
    };
    const playWith = (seed: number): number =>
      play(scaled, seed, (clock) => new built.Bandit({ policy, seed, clock, onWarning() {} }));
    return meanOf(times(runs, (run) => playWith(seed + run)));
  };
  for (const [title, group] of Object.entries({ "Tuning worlds": tuningWorlds, "Held-out worlds": heldOutWorlds })) {
    const chosen = Object.entries(group).filter(([name]) => only.length === 0 || only.includes(name));
    if (chosen.length === 0) continue;
    const row = table(`${title}: the share of the possible gain over random choice`, ["World", "auto", "Default"]);
    const scores = chosen.map(([name, makeWorld]) => {
      const both = [scoreOf(makeWorld, "auto"), scoreOf(makeWorld, undefined)];
      row(name, ...both.map((score) => score.toFixed(2)));
      return both;
    });
    row("Mean", ...[0, 1].map((policy) => meanOf(scores.map((both) => both[policy])).toFixed(2)));
  }
};

export const worldsEndurance: Section = ({ scale }) => {
  const [node, script] = compiled("worlds/endurance");
  const fifths = printedBy<Record<string, number>[]>([
    node,
    "--expose-gc",
    script,
    String(5 * Math.round(2e5 * scale)),
  ]);
  const row = table("The automatic policy on a stream of new ids and fields", [
    "Events",
    "Memory MB",
    "Saved MB",
    "Score",
  ]);
  for (const { events, memory, saved, score } of fifths)
    row(events, memory.toFixed(1), saved.toFixed(1), score.toFixed(2));
};
