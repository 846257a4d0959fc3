import type { Option, OptionGroup, Settings } from "@leveret/learner/internal";

/** Whether any of the `main` options is given. Without one, the rest of their group is refused. */
export function isFamilyOn(settings: Settings, group: OptionGroup, ...main: Option[]): boolean {
  if (main.some((option) => settings.has(option))) return true;
  for (const option of Object.values(group)) settings.refuseWithout(option, ...main);
  return false;
}
