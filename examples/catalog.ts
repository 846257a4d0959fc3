import { airbnb } from "./airbnb.js";
import type { Example } from "./example.js";

export const EXAMPLES: Readonly<Record<string, Example>> = {
  airbnb,
};
