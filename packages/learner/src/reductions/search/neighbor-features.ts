// Features of neighboring lines (`--search_neighbor_features`).
import type { Example } from "../../examples/example.js";
import { type FeatureName, Features } from "../../examples/features.js";
import { letterOf } from "../../examples/letters.js";

const NEIGHBOR_LETTER = 131;
// VW's constants, which decide where these weights lie in its models.
const SPREAD = 13748127;
const BEFORE_FIRST = 925871901;
const AFTER_LAST = 3824917;

interface Neighbor {
  readonly offset: number;
  readonly letter: number;
  readonly hash: number;
}

const nameOf = ({ offset }: Neighbor, name = ""): FeatureName => ({
  namespace: "neighbor",
  name: `${offset}@${name}`,
});

/** Gives each line of an example some namespaces of the lines around it. */
export class NeighborFeatures {
  readonly #neighbors: readonly Neighbor[];
  readonly #pool: Features[] = [];

  /** `list` is the word of `--search_neighbor_features`. */
  constructor(list: string | undefined) {
    this.#neighbors = (list?.split(",") ?? []).map((item) => {
      const [place, namespace = ""] = item.split(":");
      const [offset, letter] = [Number(place), letterOf(namespace)];
      return { offset, letter, hash: Math.imul((offset << 24) | letter, SPREAD) };
    });
  }

  /** The features of one line. They last until that line of another example is asked for. */
  of(examples: readonly Example[], line: number): Features {
    if (this.#neighbors.length === 0) return examples[line].features;
    this.#pool[line] ??= new Features();
    const target = this.#pool[line];
    target.clear();
    target.append(examples[line].features);
    for (const neighbor of this.#neighbors) {
      const other = line + neighbor.offset;
      if (other < 0) target.add(neighbor.hash + BEFORE_FIRST, 1, target.names && nameOf(neighbor, "<s>"));
      else if (other < examples.length) copy(examples[other].features, neighbor, target);
      else target.add(neighbor.hash + AFTER_LAST, 1, target.names && nameOf(neighbor, "</s>"));
    }
    target.closeRun(NEIGHBOR_LETTER);
    return target;
  }
}

function copy(source: Features, neighbor: Neighbor, target: Features): void {
  const { hashes, values, names, runLetters, runBounds } = source;
  for (let run = source.firstRun; run < source.endRun; run++) {
    if (runLetters[run] !== neighbor.letter) continue;
    for (let at = runBounds[run]; at < runBounds[run + 1]; at++) {
      target.add(neighbor.hash + hashes[at], values[at], names && nameOf(neighbor, names[at].name));
    }
  }
}
