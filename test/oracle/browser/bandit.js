// As docs/browser.md advises: with `Learner` too, one chunk would be large enough for Vite to warn.
export { Bandit } from "leveret";
