import { writeSparkAssets } from "../../scripts/spark-assets.js";

await writeSparkAssets("dist");
