/** Writes line breaks as `\n` and `\r`. JSON, CSV and objects allow them in tags and names, and outputs have a line each. */
export function onOneLine(text: string): string {
  return text.includes("\n") || text.includes("\r") ? text.replaceAll("\n", "\\n").replaceAll("\r", "\\r") : text;
}
