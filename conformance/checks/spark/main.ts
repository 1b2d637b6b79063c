// `npm run test:spark`. Arguments go to Vitest: `npm run test:spark -- -t "str\."`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { Cluster } from "./cluster.ts";
import { installSpark } from "./install.ts";

const root = resolve(import.meta.dirname, "../../..");
const directory = join(root, ".spark", "run");
const home = installSpark(resolve(process.env.ANYFRAME_SPARK_VENV ?? join(root, ".spark", "venv")));
rmSync(directory, { recursive: true, force: true });
mkdirSync(directory, { recursive: true });

const cluster = new Cluster(home, directory);
const interrupted = new AbortController();
for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => interrupted.abort());

try {
  const url = await cluster.start(interrupted.signal);
  const config = join(import.meta.dirname, "vitest.config.ts");
  const command = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--config", config];
  const vitest = spawn(process.execPath, [...command, ...process.argv.slice(2)], {
    cwd: root,
    env: { ...process.env, ANYFRAME_SPARK_URL: url, ANYFRAME_SPARK_DIRECTORY: directory },
    stdio: "inherit",
    signal: interrupted.signal,
  });
  const [code] = await once(vitest, "exit");
  process.exitCode = code ?? 1;
} finally {
  await cluster.stop();
}
