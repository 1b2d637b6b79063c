// Python serves only to fetch Spark, whose jars and launch scripts come in the pyspark package.
import { execFileSync, spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

const VERSION = "4.1.4";
const LOCATE = `import importlib.metadata as m; d = m.distribution("pyspark"); assert d.version == "${VERSION}"; print(d.locate_file("pyspark/bin"))`;

/** Spark's home in a virtual environment, which is made and filled if need be. */
export function installSpark(environment: string): string {
  const python = join(environment, "bin", "python");
  if (spawnSync(python, ["-c", LOCATE]).status !== 0) {
    console.log(`Installing pyspark ${VERSION} in ${environment}`);
    execFileSync("python3", ["-m", "venv", environment], { stdio: "inherit" });
    const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", `pyspark==${VERSION}`];
    execFileSync(python, pip, { stdio: "inherit" });
  }
  return dirname(execFileSync(python, ["-c", LOCATE], { encoding: "utf8" }).trim());
}
