// The PySpark stages beside SynapseML's, in one Spark session. SYNAPSEML names a folder with its `venv` and `jars`.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runInNetworkNamespace } from "../../test/oracle/network-namespace.js";
import { python } from "../programs.js";
import { inBench } from "../scripts.js";
import { type Section, table, times } from "../section.js";

interface Printed {
  readonly version: string;
  readonly figures: Readonly<Record<string, { seconds: Readonly<Record<string, number>>; auc: number }>>;
}

export const spark: Section = ({ folder, scale, seed, runs }) => {
  const peer = process.env.SYNAPSEML;
  const interpreter = peer ? join(peer, "venv/bin/python") : python;
  const site = join(folder, "pyspark-site");
  const install = ["install", "--quiet", "--upgrade", "--no-deps", "--no-build-isolation", "--target", site];
  execFileSync(python, ["-m", "pip", ...install, inBench("../packages/spark/python")], { stdio: "pipe" });
  const rows = Math.round(1_000_000 * scale);
  const request = JSON.stringify({ site, jars: peer ? join(peer, "jars/*") : "", rows, seed, runs });
  const command = [
    `PYSPARK_PYTHON=${interpreter}`,
    "SPARK_LOCAL_IP=127.0.0.1",
    interpreter,
    inBench("spark/million.py"),
    request,
  ];
  // SynapseML's learners listen on every interface.
  const output = runInNetworkNamespace("env", command, { cwd: folder, timeoutMs: 3_600_000 });
  const { version, figures }: Printed = JSON.parse(output.trimEnd().split("\n").at(-1) as string);
  const { Leveret: own, SynapseML: other } = figures;
  const title = `${rows.toLocaleString("en")} rows on Spark ${version}, in two partitions`;
  const row = table(title, ["Job", "Leveret s", "SynapseML s", "Over Leveret's"]);
  for (const [job, seconds] of Object.entries(own.seconds)) {
    row(job, seconds.toFixed(2), other?.seconds[job].toFixed(2), other && times(other.seconds[job] / seconds));
  }
  row("AUC", own.auc.toFixed(4), other?.auc.toFixed(4));
};
