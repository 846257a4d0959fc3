export { main } from "@leveret/cli";
