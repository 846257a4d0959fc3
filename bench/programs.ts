import { fileURLToPath } from "node:url";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const python: string = process.env.PYTHON ?? inProject(".venv/bin/python");
export const shared: string = process.env.SHARED ?? inProject("../shared");
export const leveret: readonly string[] = [process.execPath, inProject("bin/leveret.js")];

/** Native VW with the exact square root, which is the reference for losses. It cannot read standard input. */
export const wheel: readonly string[] = [python, "-m", "vowpalwabbit"];

/** Each way to run native VW. Leveret is held to the fastest. */
export const nativeModes: readonly (readonly string[])[] = process.env.VW
  ? [[process.env.VW], [process.env.VW, "--onethread"]]
  : [wheel];

/** The executable of fwumious_wabbit, if there is one. */
export const fwumious: string | undefined = process.env.FW;
