// Compiles the kernel into a TypeScript module, so that the package loads it without a file system or a bundler plug-in.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const flags =
  "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort= --runPasses inlining-optimizing".split(
    " ",
  );

let binary = "";
const { error, stderr } = await asc.main(["kernel.ts", "--baseDir", here("."), "--outFile", "kernel.wasm", ...flags], {
  writeFile: (_name: string, contents: Uint8Array | string): void => {
    binary = Buffer.from(contents).toString("base64");
  },
});
if (error) throw new Error(`the kernel did not compile:\n${stderr}`);
writeFileSync(
  here("../src/linear/kernel.generated.ts"),
  `// Built from assembly/kernel.ts by assembly/build.ts.\nexport const KERNEL_BASE64: string = "${binary}";\n`,
);
