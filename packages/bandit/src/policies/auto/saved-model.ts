// The automatic policy in Leveret's container. docs/formats.md gives the layout. The constants that ranking uses (the
// encodings, the priors, the spread and the floor) are part of the format: to change one, add a version.
import { loadTable, Sections, saveTable } from "@leveret/learner/internal";
import { AutoModel, type AutoState } from "./auto-model.js";

/** The policy's name, which is also the word of the option `fields` that declares no types. */
export const AUTO = "auto";
export const AUTO_KIND = "automatic policy";

export function saveAutoModel({ fields, state, rewardModel }: AutoModel): Uint8Array {
  const sections = Sections.empty(AUTO_KIND);
  sections.setJson("fields", fields);
  sections.setJson("state", state);
  saveTable(rewardModel.table, "table", sections);
  return sections.write();
}

/** `fields` replaces the stored option. Throws a `ModelError` if the bytes are damaged. */
export function loadAutoModel(bytes: Uint8Array, fields?: string): AutoModel {
  const sections = Sections.read(AUTO_KIND, bytes);
  const model = new AutoModel(fields ?? sections.json<string>("fields"), sections.json<AutoState>("state"));
  loadTable(model.rewardModel.table, "table", sections);
  return model;
}
