// What a page downloads for each import, as Vite bundles it with no configuration.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { type Section, table } from "../section.js";
import { linkPackages } from "../vite-project.js";

const IMPORTS = [
  ["LinearLearner", "leveret"],
  ["Learner", "@leveret/learner"],
  ["Learner", "leveret"],
  ["Bandit", "leveret"],
  ["loadStage, PipelineModel", "leveret"],
  ["OnlineClassifier", "leveret"],
  ["ExportedOnlineModel", "leveret"],
  ["ExportedLearner", "leveret"],
  ["murmur3", "leveret"],
];

export const size: Section = async ({ folder }) => {
  const { build } = await import("vite");
  const root = mkdtempSync(join(folder, "size-"));
  const row = table("Size in a browser", ["Import".padEnd(42), "Minified KB", "Gzip KB", "Brotli KB"]);
  try {
    linkPackages(root);
    writeFileSync(join(root, "index.html"), '<script type="module" src="./main.js"></script>');
    for (const [names, from] of IMPORTS) {
      writeFileSync(join(root, "main.js"), `import { ${names} } from "${from}";\nconsole.log(${names});`);
      const [{ output = [] }] = [await build({ root, logLevel: "warn", build: { write: false } })]
        .flat()
        .filter((result) => "output" in result);
      const code = Buffer.from(output.map((file) => ("code" in file ? file.code : "")).join(""));
      const sizes = [code, gzipSync(code), brotliCompressSync(code)].map(({ length }) => (length / 1000).toFixed(1));
      row(`${names} from ${from}`, ...sizes);
    }
  } finally {
    rmSync(root, { recursive: true });
  }
};
