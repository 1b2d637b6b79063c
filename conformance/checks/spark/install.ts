// Python serves only to fetch Spark, whose jars and launch scripts come in the pyspark package.

import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { pythonWith } from "../python.ts";

const VERSION = "4.1.4";
const LOCATE = `import importlib.metadata as m; d = m.distribution("pyspark"); print(d.locate_file("pyspark/bin"))`;

/** Spark's home in a virtual environment, which is made and filled if need be. */
export function installSpark(environment: string): string {
  const python = pythonWith(environment, "pyspark", VERSION);
  return dirname(execFileSync(python, ["-c", LOCATE], { encoding: "utf8" }).trim());
}
