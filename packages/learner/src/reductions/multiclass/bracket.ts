/** A class, or a match between the outcomes of two earlier entrants. */
export interface Entrant {
  /** Counts the losses of whoever plays here. */
  readonly tournament: number;
  /** Which regressor decides the match; -1 for a class. */
  readonly match: number;
  /** For a class, its number; 0 for a match. */
  readonly classNumber: number;
  readonly left?: Entrant;
  readonly right?: Entrant;
  /** The match that the winner goes on to, and that which the loser does. */
  onWinning?: Entrant;
  onLosing?: Entrant;
  isFinal: boolean;
}

export interface Bracket {
  /** In order of class. */
  readonly classes: readonly Entrant[];
  /** The last match of each tournament. */
  readonly finals: readonly Entrant[];
}

/** Single-elimination tournaments played side by side, where the losers of each drop into the next. */
export function drawBracket(classCount: number, tournaments: number): Bracket {
  const classes = Array.from(
    { length: classCount },
    (_, place): Entrant => ({ tournament: 0, match: -1, classNumber: place + 1, isFinal: false }),
  );
  const finals: Entrant[] = [];
  const emptyRound = (): Entrant[][] => Array.from({ length: tournaments }, () => []);
  let round = emptyRound();
  let matches = 0;
  round[0] = classCount > 1 ? classes : [];

  while (round.some((entrants) => entrants.length > 0)) {
    const next = emptyRound();
    for (const [tournament, entrants] of round.entries()) {
      const isFinal = entrants.length === 2 && !round[tournament - 1]?.length;
      for (let at = 0; at + 1 < entrants.length; at += 2) {
        const [left, right] = [entrants[at], entrants[at + 1]];
        const match: Entrant = { tournament, match: matches++, classNumber: 0, left, right, isFinal };
        for (const side of [left, right]) side[side.tournament === tournament ? "onWinning" : "onLosing"] = match;
        if (left.isFinal) left.onWinning = match;
        if (isFinal) finals.push(match);
        // Even the winner of a final plays on in the next tournament.
        next[isFinal ? tournament + 1 : tournament]?.push(match);
        next[tournament + 1]?.push(match);
      }
      if (entrants.length % 2 === 1) next[tournament].push(entrants[entrants.length - 1]);
    }
    round = next;
  }
  return { classes, finals };
}
