import type { Table } from "@leveret/table/internal";

/** By chance, a partition that should hold this many rows of other classes holds none about once in 10^9. */
const MIN_EXPECTED_OTHERS = 20;

/** Whether a partition holds one class only, which chance does not explain. Its own learner cannot notice that. */
export function hasOneClassPartition(table: Table, labelCol: string): boolean {
  const { values } = table.column(labelCol);
  let end = 0;
  return table.data.partitionSizes.some((size) => {
    const label = values[end];
    let row = end;
    end += size;
    while (row < end && values[row] === label) row++;
    if (size < MIN_EXPECTED_OTHERS || row < end) return false;
    let others = 0;
    for (row = 0; row < values.length; row++) if (values[row] !== label) others++;
    return (size * others) / values.length >= MIN_EXPECTED_OTHERS;
  });
}
