// Runs smoke.js on the packed package in other runtimes, which are installed in `.runtimes`. Names choose some of them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { buildSync } from "esbuild";
import manifest from "../../../package.json" with { type: "json" };
import { Project, pack, root, run } from "../package/project.ts";

const VERSIONS = { node: "26.10.0", bun: "1.5.0", deno: "2.9.6", workerd: "1.20261211.1" };
type Runtime = keyof typeof VERSIONS;

const scratch = mkdtempSync(join(tmpdir(), "anyframe-runtimes-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

/** No runtime reports a crash, looks for an update, or writes to the home folder. */
const env = {
  ...process.env,
  DO_NOT_TRACK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(scratch, "deno"),
};

/** The runtime's executable. Node's makers publish none on npm, so it comes from conda-forge. */
function install(name: Runtime): string {
  const folder = join(root, ".runtimes", `${name}@${VERSIONS[name]}`);
  const executable = join(folder, name === "node" ? "bin" : "node_modules/.bin", name);
  if (existsSync(executable)) return executable;
  rmSync(folder, { recursive: true, force: true });
  if (name === "node") {
    run(
      root,
      "micromamba",
      "create",
      "-y",
      "-q",
      "-p",
      folder,
      "-c",
      "conda-forge",
      `nodejs=${VERSIONS.node}`,
    );
  } else {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    run(folder, "npm", "install", "--no-audit", "--no-fund", `${name}@${VERSIONS[name]}`);
  }
  return executable;
}

const libraries = (["apache-arrow", "arquero"] as const).map(
  (name) => `${name}@${manifest.devDependencies[name]}`,
);
const app = new Project(join(scratch, "app"), pack(scratch), ...libraries);
copyFileSync(join(import.meta.dirname, "smoke.js"), join(app.folder, "smoke.mjs"));
app.write("main.mjs", 'import { smoke } from "./smoke.mjs"; await smoke(".");');

/** Bundles a Worker with the conditions that Wrangler uses, and gives its configuration. It opens no socket. */
function workerConfig(): string {
  const contents = 'import { smoke } from "./smoke.mjs"; export default { test: () => smoke() };';
  buildSync({
    stdin: { contents, resolveDir: app.folder },
    outfile: join(app.folder, "worker.mjs"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
  });
  return app.write(
    "worker.capnp",
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "smoke", worker = (
      modules = [(name = "worker", esModule = embed "worker.mjs")],
      compatibilityDate = "2025-01-01",
    ))]);`,
  );
}

const argumentsOf: Record<Runtime, () => string[]> = {
  node: () => ["main.mjs"],
  bun: () => ["--no-install", "main.mjs"],
  deno: () => ["run", "--cached-only", "--no-prompt", "--allow-read", "--allow-write=.", "main.mjs"],
  workerd: () => ["test", workerConfig()],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(VERSIONS);
for (const name of chosen as Runtime[]) {
  assert.ok(name in VERSIONS, `there is no runtime "${name}"`);
  test(`${name} ${VERSIONS[name]}`, (context) => {
    const options = { cwd: app.folder, env, encoding: "utf8", timeout: 600_000 } as const;
    const { status, stdout, stderr, error } = spawnSync(install(name), argumentsOf[name](), options);
    const output = String(error ?? stdout + stderr);
    assert.equal(status, 0, output);
    context.diagnostic(/smoke test passed.*/.exec(output)?.[0] ?? assert.fail(output));
  });
}
