// Python serves only to run other projects' code for a check, in a virtual environment that git ignores.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";

/** The interpreter of a virtual environment with one version of a package, which is made and filled if need be. */
export function pythonWith(environment: string, name: string, version: string): string {
  const python = join(environment, "bin", "python");
  const check = `import importlib.metadata as m; assert m.version("${name}") == "${version}"`;
  if (spawnSync(python, ["-c", check]).status === 0) return python;
  console.log(`Installing ${name} ${version} in ${environment}`);
  execFileSync("python3", ["-m", "venv", environment], { stdio: "inherit" });
  const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", `${name}==${version}`];
  execFileSync(python, pip, { stdio: "inherit" });
  return python;
}
