// Uses each bundled library: for CSV, Arrow and Parquet files, and for plots.
const { Table, tableFromArrow, tableToArrow } = require("leveret");
const { readCsv, readParquet, writeCsv } = require("leveret/node");
const { plotRoc } = require("leveret/plot");

exports.tablesAndPlots = async () => {
  const table = Table.fromColumns({ label: [0, 1, 0, 1], rawPrediction: [0.1, 0.9, 0.6, 0.4] });
  await writeCsv("copy.csv", table, { overwrite: true });
  const copies = [await readCsv("copy.csv"), await tableFromArrow(await tableToArrow(table))];
  return {
    values: copies.map((copy) => copy.column("rawPrediction").values[1]),
    parquetRows: (await readParquet("table.parquet")).numRows,
    plot: plotRoc(table),
  };
};
