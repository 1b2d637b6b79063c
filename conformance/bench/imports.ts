// How long a new process takes to import the built package.
import { execFileSync, execSync } from "node:child_process";
import type { Measurement } from "./queries.ts";
import { median } from "./timing.ts";

const SPECIFIERS = { anyframe: "anyframe", core: "anyframe/core", Arquero: "arquero" };

/** Timed inside the process, so that Node's own start is left out. A package can import itself by name. */
function importMs(specifier: string): number {
  const program = `const start = performance.now(); await import("${specifier}"); console.log(performance.now() - start);`;
  return Number(
    execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" }),
  );
}

export async function* measureImports(rounds: number): AsyncGenerator<Measurement> {
  execSync("npm run build");
  const contenders = Object.entries(SPECIFIERS);
  // The first round only fills the file cache.
  const [, ...times] = Array.from({ length: rounds + 1 }, () =>
    contenders.map(([, specifier]) => importMs(specifier)),
  );
  const ms = Object.fromEntries(
    contenders.map(([name], index) => [name, median(times.map((round) => round[index]))]),
  );
  yield { workload: "startup", query: "import", rows: 0, nullShare: 0, ms };
}
