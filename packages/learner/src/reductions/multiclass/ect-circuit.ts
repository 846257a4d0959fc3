// The circuit of matches in an error-correcting tournament (`--ect`).
/** A class, or a match between the outcomes of two earlier nodes. */
export interface CircuitNode {
  /** The number of matches that a class at this node has lost. */
  readonly tournament: number;
  /** Which regressor decides the match; -1 for a class. */
  readonly match: number;
  /** For a class, its number; 0 for a match. */
  readonly classNumber: number;
  readonly left?: CircuitNode;
  readonly right?: CircuitNode;
  /** The match that the winner goes on to, and that which the loser does. */
  onWinning?: CircuitNode;
  onLosing?: CircuitNode;
  isFinal: boolean;
}

export interface Circuit {
  /** In order of class. */
  readonly classes: readonly CircuitNode[];
  /** The last match of each tournament. */
  readonly finals: readonly CircuitNode[];
}

/** Single-elimination tournaments played side by side, where the losers of each drop into the next. */
export function createCircuit(classCount: number, tournaments: number): Circuit {
  const classes = Array.from(
    { length: classCount },
    (_, place): CircuitNode => ({ tournament: 0, match: -1, classNumber: place + 1, isFinal: false }),
  );
  const finals: CircuitNode[] = [];
  const emptyRound = (): CircuitNode[][] => Array.from({ length: tournaments }, () => []);
  let round = emptyRound();
  let matches = 0;
  round[0] = classCount > 1 ? classes : [];

  while (round.some((nodes) => nodes.length > 0)) {
    const next = emptyRound();
    for (const [tournament, nodes] of round.entries()) {
      const isFinal = nodes.length === 2 && !round[tournament - 1]?.length;
      for (let at = 0; at + 1 < nodes.length; at += 2) {
        const [left, right] = [nodes[at], nodes[at + 1]];
        const match: CircuitNode = { tournament, match: matches++, classNumber: 0, left, right, isFinal };
        for (const side of [left, right]) side[side.tournament === tournament ? "onWinning" : "onLosing"] = match;
        if (left.isFinal) left.onWinning = match;
        if (isFinal) finals.push(match);
        // Even the winner of a final plays on in the next tournament.
        next[isFinal ? tournament + 1 : tournament]?.push(match);
        next[tournament + 1]?.push(match);
      }
      if (nodes.length % 2 === 1) next[tournament].push(nodes[nodes.length - 1]);
    }
    round = next;
  }
  return { classes, finals };
}
