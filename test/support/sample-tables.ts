/** Made-up tables for the stages' tests. The bundle and the pipeline package each have a `Table` class, so it is passed in. */
export function sampleTablesOf({ denseVector, sparseVector, Table }) {
  /** Made-up rows with a column of each kind. `label` depends on `x`, `y` and `colour`; `liked` is its sign, roughly. */
  function sampleTable(numRows = 120, seed = 1) {
    let state = seed;
    const random = () => {
      state = (state * 48_271) % 2_147_483_647;
      return state / 2_147_483_647;
    };
    const pick = (items) => items[Math.floor(random() ** 2 * items.length)];
    const rows = Array.from({ length: numRows }, () => {
      const colour = pick(["red", "green", "blue", "__proto__"]);
      const [x, y] = [4 * random() - 2, 10 * random()];
      const label = 3 * x - 0.5 * y + (colour === "red" ? 4 : 0) + random();
      const words = Array.from({ length: Math.floor(8 * random()) }, () =>
        pick(["a", "be", "Cat", "döner", "e.g.", "🐇"]),
      );
      return {
        colour,
        shape: pick(["round", "flat", "long"]),
        x,
        y,
        flag: random() < 0.4,
        grade: pick([0, 1, 2, 3]),
        weight: 0.5 + random(),
        text: words.join(pick([" ", "  ", "\t", ", "])),
        words,
        dense: denseVector([x, y, random()]),
        sparse: sparseVector(6, [pick([0, 1, 2]), pick([3, 4, 5])], [x, random()]),
        label,
        liked: Number(label + 4 * random() > 2),
      };
    });
    return Table.fromRows(rows);
  }

  /** The sample with a regressor's `prediction`, and a classifier's `guess`, `score` and `probability`. */
  function scoredTable(numRows?: number) {
    return sampleTable(numRows)
      .withColumn("prediction", ({ x, y }) => 3 * x - 0.4 * y + 2)
      .withColumn("score", ({ x }) => x)
      .withColumn("guess", ({ x }) => Number(x > 0))
      .withColumn("gradeGuess", ({ grade, y }) => (y < 6 ? grade : Math.floor(y) % 3))
      .withColumn("probability", ({ x }) => denseVector([1 / (1 + Math.exp(x)), 1 / (1 + Math.exp(-x))]));
  }

  /** The sample as a bandit's log, with two to four actions in each row, under the default column names. */
  function eventTable(numRows?: number, seed?: number) {
    const sample = sampleTable(numRows, seed);
    const action = (place) => sparseVector(64, [10 + place, 20 + (place % 2)], [1, 0.5]);
    return sample
      .withColumn("shared", sample.column("dense"))
      .withColumn("features", (_, row) => Array.from({ length: 2 + (row % 3) }, (_, place) => action(place)))
      .withColumn("chosenAction", ({ features, y }) => 1 + (Math.floor(100 * y) % features.length))
      .withColumn("probability", ({ features }) => 1 / features.length)
      .withColumn("label", ({ chosenAction, x }) => (chosenAction === (x > 0 ? 1 : 2) ? -1 : 0));
  }

  return { sampleTable, scoredTable, eventTable };
}
