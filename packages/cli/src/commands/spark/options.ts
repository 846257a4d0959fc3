import { choice, integer, list, optionGroup, text, toggle } from "@leveret/learner/internal";

const saved = "never";
const pairs = { placeholder: "NAME=VALUE", expects: "NAME=VALUE", pattern: /^[^=]+=/, saved } as const;

export const sparkOptions = optionGroup("Spark", {
  data: list({ short: "d", placeholder: "PATH", saved, help: "Files, folders or patterns, as Spark names them" }),
  initialRegressor: text({ short: "i", placeholder: "FILE", saved, help: "The model to score with, or to start from" }),
  finalRegressor: text({ short: "f", placeholder: "FILE", saved, help: "Write the model in VW's format" }),
  save: text({
    placeholder: "FILE",
    saved,
    help: "Write the model in Leveret's format; for a table, the whole pipeline",
  }),
  predictions: text({
    short: "p",
    placeholder: "FOLDER",
    saved,
    help: "With -t, write predictions into this new folder",
  }),
  master: text({
    placeholder: "URL",
    saved,
    help: "The cluster; by default Spark's own setting, or this machine's cores",
  }),
  partitions: integer({ min: 1, saved, help: "How many tasks to run; by default one for each slot" }),
  conf: list({ ...pairs, help: "A property of Spark's" }),
  python: text({ placeholder: "PATH", saved, help: "The Python that has pyspark" }),
  executorNode: text({ placeholder: "PATH", saved, help: "The executors' command for Node" }),
});

export const tableOptions = optionGroup("Tables", {
  table: choice({ of: ["parquet", "csv"], saved, help: "Read the files as a table" }),
  readOption: list({ ...pairs, help: "An option of Spark's reader, such as sep=;" }),
  typedBy: choice({
    of: ["leveret", "spark"],
    saved,
    help: "Whose rules type the values; by default Leveret's, unless the pipeline was fitted under Spark's",
  }),
  featureCols: list({ placeholder: "COLUMN", saved, help: "Columns to hash as features" }),
  textCols: list({ placeholder: "COLUMN", saved, help: "Columns whose text is split into words" }),
  labelCol: text({ placeholder: "COLUMN", saved, help: "The column to learn; by default label" }),
  classify: toggle({ saved, help: "The labels are classes, and not numbers" }),
  outputCols: list({ placeholder: "COLUMN", saved, help: "With -t, the columns to write; by default all" }),
});
