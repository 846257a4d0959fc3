import type { Option } from "../options/option.js";
import type { Settings } from "../options/settings.js";

/** For a submodel of the changed model: the stored submodels whose mean it starts as. With none, it starts at zero. */
export type SubmodelSources = (submodel: number) => readonly number[];

/** What a conversion sees of a stack. The layers are from the top down. */
export interface ConvertedStack {
  readonly settings: Settings;
  readonly stats: { readonly t: number };
  readonly layers: readonly { readonly layer: { readonly width: number } }[];
}

/** A change to a stored model that keeps what it has learned. It is made as the model is loaded. */
export interface ModelConversion {
  /** The option that asks for it. */
  readonly option: Option;
  /** Given options that describe the changed model, and so are left out while the stored one is opened. */
  readonly newOptions?: readonly Option[];
  /**
   * Edits `settings`, which are the stored model's, into those of the changed one, apart from `-b`.
   * Throws an OptionError if the model cannot be changed in this way.
   */
  convert(settings: Settings, given: Settings, stored: ConvertedStack): SubmodelSources;
  /** Follows the copying of weights and state, for state that the stored stack's layers do not have. */
  finish?(changed: ConvertedStack, stored: ConvertedStack): void;
}
