// Adds hover help to the declarations of `@leveret/NAME`, once the packages are built. The bundle has its own.
import { join } from "node:path";
import { addHoverHelp } from "./hover-help.js";

await addHoverHelp((name) => join("packages", name, "dist"));
