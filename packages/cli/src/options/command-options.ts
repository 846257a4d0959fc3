import { choice, integer, list, optionGroup, text, toggle } from "@leveret/learner/internal";

// No model can hold these: they are not in the table that a model's flags are read with.
const saved = "never";
const file = { placeholder: "FILE", expects: "a file's path", pattern: /./s, saved } as const;

export const fileOptions = optionGroup("Files", {
  data: text({ ...file, short: "d", help: "Examples, gzipped or not; by default standard input" }),
  validation: text({ ...file, help: "Examples to evaluate each pass on, in place of a holdout" }),
  encoding: text({
    placeholder: "NAME",
    saved,
    help: "Encoding of text that is neither UTF-8 nor UTF-16, such as latin1",
  }),
  cacheFile: list({ ...file, help: "Keep the parsed data here, for later runs; caches that exist are read in turn" }),
  noStdin: toggle({ saved, help: "Read nothing if there is no data file" }),
  initialRegressor: text({ ...file, short: "i", help: "Start from this model, VW's or Leveret's" }),
  featureMask: text({ ...file, help: "Start from this model, and learn only the weights that are not zero in it" }),
  inputRegularizer: text({
    ...file,
    flag: "input_feature_regularizer",
    help: "Start --bfgs from this prior, and pull the weights towards it in place of --l2",
  }),
  dictionaryPath: list({
    ...file,
    placeholder: "FOLDER",
    help: "Look for each --dictionary here, and then in the working folder",
  }),
  finalRegressor: text({ ...file, short: "f", help: "Write the model in VW's format" }),
  save: text({ ...file, help: "Write the model in Leveret's format, which keeps every option and has a checksum" }),
  savePerPass: toggle({ saved, help: "Also write the model after each pass, as FILE.1, FILE.2 and so on" }),
  readableModel: text({ ...file, help: "Write the model as text" }),
  invertHash: text({ ...file, help: "Write the model as text, with the names of features" }),
  namedWeights: text({ ...file, help: "Write each weight with its feature's name, as JSON Lines, the largest first" }),
  jsonWeights: text({ ...file, flag: "dump_json_weights_experimental", help: "Write the weights as VW's JSON" }),
  jsonWeightNames: toggle({
    flag: "dump_json_weights_include_feature_names_experimental",
    saved,
    help: "Put each weight's feature in that JSON",
  }),
  jsonWeightState: toggle({
    flag: "dump_json_weights_include_extra_online_state_experimental",
    saved,
    help: "Put each weight's adaptive and normalized state in that JSON",
  }),
  regularizerBinary: text({
    ...file,
    flag: "output_feature_regularizer_binary",
    help: "Write what --bfgs has learnt as a prior for a later run",
  }),
  regularizerText: text({ ...file, flag: "output_feature_regularizer_text", help: "Write that prior as text" }),
  collisions: text({ ...file, help: "Write which features share a weight, and a -b that would separate them" }),
  explain: text({ ...file, help: "With -t, write what each feature adds to each score, as JSON Lines" }),
  auditRegressor: text({
    ...file,
    help: "With -i, only find the names of the model's weights in the data, and write them",
  }),
  extraMetrics: text({ ...file, help: "Write counts of the events, their costs and the reductions' work, as JSON" }),
  predictions: text({ ...file, short: "p", help: "Write predictions; stdout names standard output" }),
  rawPredictions: text({ ...file, short: "r", help: "Write scores before the link and the bounds" }),
});

export const reportOptions = optionGroup("Reports", {
  progress: text({
    short: "P",
    placeholder: "N|X.Y",
    expects: "a whole number to add, or a decimal to multiply by",
    pattern: /^(\d+\.?\d*|\.\d+)(e\+?\d+)?$/,
    saved,
    help: "Rows of the progress table: every N examples, or each X.Y times as many (2.0)",
  }),
  audit: toggle({ short: "a", saved, help: "Print each example's features, weights and prediction" }),
  dontOutputBestConstant: toggle({ saved, help: "Leave the best constant out of the summary" }),
  driverOutput: choice({ of: ["stderr", "stdout"], default: "stderr", saved, help: "Where the table and summary go" }),
  driverOutputOff: toggle({ saved, help: "Print no table and no summary" }),
  logLevel: choice({
    of: ["info", "warn", "error", "critical", "off"],
    default: "info",
    saved,
    help: "Above warn, print no warnings",
  }),
  logOutput: choice({ of: ["stderr", "stdout", "compat"], default: "stderr", saved, help: "Where warnings go" }),
  dryRun: toggle({ saved, help: "Check the flags and the model, and stop" }),
  help: toggle({ short: "h", saved, help: "Print this help" }),
  version: toggle({ saved, help: "Print the version" }),
});

export const inertOptions = optionGroup("Accepted for VW's scripts, and of no effect on results", {
  onethread: toggle({ saved, help: "Threads are chosen by the size of the input" }),
  compressed: toggle({ saved, help: "Gzip is recognised by its first bytes" }),
  exampleQueueLimit: integer({ min: 1, saved, help: "Examples are queued in batches" }),
  noDaemon: toggle({ saved, help: "--active opens no port unless --daemon or --port asks for one" }),
  ringSize: integer({ min: 1, saved, help: "The older name of --example_queue_limit" }),
  limitOutput: integer({ min: 0, saved, help: "Repeated warnings are always counted and not shown" }),
});
