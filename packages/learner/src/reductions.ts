export { ftrl } from "./api/optional-ftrl.js";
