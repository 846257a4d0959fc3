// Shared between Leveret's packages, and no promise to anyone else.
export { checkListenOptions, listen } from "./personalizer/node-server.js";
