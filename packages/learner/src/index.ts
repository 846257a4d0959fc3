export { DataError, LeveretError, ModelError, OptionError } from "./errors.js";
