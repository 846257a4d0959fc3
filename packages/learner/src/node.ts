export { FileError } from "./node/file-error.js";
