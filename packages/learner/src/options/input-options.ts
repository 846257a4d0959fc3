import { list, optionGroup, text, toggle } from "./option.js";

export const inputOptions = optionGroup("Input formats", {
  json: toggle({ help: "Read one JSON object from each line" }),
  dsjson: toggle({ help: "Read a log of bandit events in Decision Service JSON" }),
  chainHash: toggle({
    saved: "model",
    help: "Hash a JSON string value with its key's hash as the seed, as for objects",
  }),
  ignoreJsonFeatures: list({
    flag: "ignore_features_dsjson_experimental",
    placeholder: "NS|KEY",
    expects: "a namespace and a key, such as user|country, or |country for the default namespace",
    pattern: /\|./s,
    saved: "model",
    help: "Drop the text under this key of this namespace, in JSON and dsjson",
  }),
  csv: toggle({ help: "Read CSV, with a _label column and the others named feature or namespace|feature" }),
  csvSeparator: text({
    placeholder: "CHAR",
    expects: 'one ASCII character other than " | or :, or \\t for a tab',
    pattern: /^(\\t|(?!["|:])[\t -~])$/,
    help: "Separator of cells, if not a comma",
  }),
  csvHeader: text({
    placeholder: "A,B",
    expects: "names of columns between commas, each with at most one |",
    pattern: /^(?!.*\|[^,]*\|)./s,
    help: "Names of the columns, in place of those in the file",
  }),
  csvNoFileHeader: toggle({ help: "The first line is data, and not a header" }),
  csvNsValue: text({
    placeholder: "A:X,B:X",
    expects: "namespace:factor pairs between commas, such as a:0.5,:8",
    pattern: /^([^:,]*:[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?(,(?!$)|$))+$/i,
    help: "Multiply the values in each namespace by a factor",
  }),
});

/** The options that describe one source of data, and so are replaced as a whole. */
export const syntaxOptions = Object.values(inputOptions).filter((option) => option.saved !== "model");
