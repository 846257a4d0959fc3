/** The bundle that users install. Importing "leveret" here would give the sources, as tsx transforms them. */
export const built: typeof import("leveret") = await import(new URL("../dist/index.js", import.meta.url).href);
