// Compiles each kernel into a TypeScript module, so that the package loads it without a file system or a bundler plug-in.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const FLAGS = [
  ...["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="],
  ...["--importMemory", "--noExportMemory", "--memoryBase", "16", "--runPasses", "inlining-optimizing"],
];

const SHARED_MEMORY = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"];

async function compile(name: string, folder: string, isShared = false): Promise<void> {
  const output = isShared ? `shared-${name}` : name;
  let binary = "";
  const { error, stderr } = await asc.main(
    [`${name}/index.ts`, "--baseDir", here("."), "--outFile", "out.wasm", ...FLAGS, ...(isShared ? SHARED_MEMORY : [])],
    {
      writeFile: (_name: string, contents: Uint8Array | string): void => {
        // Gzipped, as a page gets it, hexadecimal is a fifth smaller than base64.
        binary = Buffer.from(contents).toString("hex");
      },
    },
  );
  if (error) throw new Error(`the ${name} did not compile:\n${stderr}`);
  writeFileSync(
    here(`../src/${folder}/${output}.generated.ts`),
    `// Built from assembly/${name} by assembly/build.ts.\nexport const ${output.toUpperCase().replace("-", "_")}_HEX: string = "${binary}";\n`,
  );
}

await compile("kernel", "execution/simd");
await compile("scanner", "parsers/common");
await compile("histogram", "execution/simd");
await compile("histogram", "execution/simd", true);
await compile("normals", "stack");
await compile("lda", "reductions/lda");
