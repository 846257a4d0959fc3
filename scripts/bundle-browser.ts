// Writes the entries that run in a browser, with a file for each module. A bundler drops a whole module that is not
// used, but within one file it must keep every top-level call, and all that the call reaches.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile, type Plugin, transform } from "esbuild";
import { LIBRARIES } from "./bundle-libraries.js";
import { filesUnder, linkPackages, specifier } from "./files.js";

const BROWSER = join("dist", "browser");
const ENTRIES = ["src/index.ts", "src/ftrl.ts", "src/plot.ts", "src/reductions.ts"];

/** Printable characters that are no hexadecimal digit, and need no escape in a string or an inline script. */
const SYMBOLS = [..." !#%&()*+,-./:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_ghijklmnopqrstuvwxyz{|}~"];

/**
 * An expression that gives `hex`, in which each of the commonest bytes is one character. That is shorter than base64
 * and, unlike base64, compresses no worse than hexadecimal.
 */
function shortenedHex(hex: string): string {
  const bytes = hex.match(/../g) ?? [];
  const counts = new Map<string, number>();
  for (const byte of bytes) counts.set(byte, (counts.get(byte) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, SYMBOLS.length);
  const symbols = new Map(commonest.map(([byte], at) => [byte, SYMBOLS[at]]));
  const table = JSON.stringify(Object.fromEntries([...symbols].map(([byte, symbol]) => [symbol, byte])));
  const text = bytes.map((byte) => symbols.get(byte) ?? byte).join("");
  return `/* @__PURE__ */ ((table) => "${text}".replace(/[^\\da-f]/g, (symbol) => table[symbol]))(${table})`;
}

/** Node keeps the plain hexadecimal, which it decodes natively. */
const shortenKernels: Plugin = {
  name: "shorten-kernels",
  setup({ onLoad }) {
    onLoad({ filter: /\.generated\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/"([\da-f]{10000,})"/, (_, hex) => shortenedHex(hex)),
      loader: "ts",
    }));
  },
};

function linkLibraries(): void {
  for (const path of filesUnder(BROWSER, ".js")) {
    const linked = readFileSync(path, "utf8").replace(/(?<=\bfrom ?|\bimport\()"([^".][^"]*)"/g, (whole, name) =>
      name in LIBRARIES ? `"${specifier(path, join("dist", "vendor", `${LIBRARIES[name]}.js`))}"` : whole,
    );
    writeFileSync(path, linked);
  }
}

/** Whitespace is a quarter of the bytes. A file with marks that tell a bundler what it may drop stays as it is. */
async function removeWhitespace(path: string): Promise<void> {
  const source = readFileSync(path, "utf8");
  if (source.includes("@__PURE__") || source.includes("@__NO_SIDE_EFFECTS__")) return;
  writeFileSync(path, (await transform(source, { minifyWhitespace: true, target: "es2022" })).code);
}

/** `inputs` tells which modules each module imports. */
export async function bundleBrowser({ inputs }: Metafile): Promise<void> {
  const modules = new Set(ENTRIES);
  for (const module of modules)
    for (const { path, external } of inputs[module].imports) if (!external) modules.add(path);
  // NAME.browser.ts takes the place of NAME.ts.
  const entryPoints = [...modules].map((path) => {
    const out = path.replace(/\.ts$/, "");
    return { in: existsSync(`${out}.browser.ts`) ? `${out}.browser.ts` : path, out };
  });
  await build({ entryPoints, outdir: BROWSER, format: "esm", target: "es2022", plugins: [shortenKernels] });
  linkPackages(BROWSER, ".js");
  linkLibraries();
  await Promise.all(filesUnder(BROWSER, ".js").map(removeWhitespace));
}
