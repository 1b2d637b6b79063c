// A user's project: the programs of the release, with one version of anyframe installed.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { Project, run } from "../package/project.ts";
import { builtRelease, copyFromRelease, root } from "./release.ts";

const backends = ["typedarray", "rows", "arquero", "danfo", "polars", "arrow", "flechette", "duckdb"];

/**
 * The release's kit and cases import its source by relative paths. These files stand at those paths and lead to
 * the installed package, through its public entry points only.
 */
const redirects: Record<string, string> = {
  "src/index.ts": 'export * from "anyframe";',
  "src/backend/index.ts": 'export * from "anyframe/backend";',
  "src/api/frame/time.ts": 'export type * from "anyframe";',
  ...Object.fromEntries(
    backends.map((name) => [`backends/${name}/index.ts`, `export * from "anyframe/backends/${name}";`]),
  ),
  // The Polars fixture asks which dtypes Polars holds. That is not public, so this is the release's answer.
  "backends/polars/dtypes.ts": `import { type DType, isOpaque } from "anyframe/backend";
export const canHold = (dtype: DType) => !isOpaque(dtype) && !("depth" in dtype && dtype.depth > 24);`,
};

let freeCores = availableParallelism();
const waiting: (() => void)[] = [];

async function onFreeCore<Result>(work: () => Promise<Result>): Promise<Result> {
  if (freeCores > 0) freeCores--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeCores++;
  }
}

export class User {
  readonly folder: string;
  /** The folder of the package, which the maker of the project fills. */
  readonly installed: string;
  #runs = 0;

  constructor(folder: string) {
    this.folder = folder;
    this.installed = join(folder, "node_modules/anyframe");
    mkdirSync(this.installed, { recursive: true });
    // The examples read these files by their path.
    symlinkSync(
      join(root, "node_modules/vega-datasets"),
      join(folder, "node_modules/vega-datasets"),
      "junction",
    );
    copyFromRelease(folder, "conformance", "docs/examples");
    cpSync(join(import.meta.dirname, "programs"), join(folder, "programs"), { recursive: true });
    const files = { ...redirects, "package.json": '{ "private": true, "type": "module" }' };
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
  }

  /** Runs a file of `programs` in a process of its own, and gives what it passed to `answer`. */
  async ask<Answer>(program: string, input: object = {}): Promise<Answer> {
    const output = join(this.folder, `answer-${this.#runs++}.json`);
    const args = ["--import", "tsx", `programs/${program}.ts`, JSON.stringify(input), output];
    await onFreeCore(() =>
      promisify(execFile)(process.execPath, args, { cwd: this.folder, maxBuffer: 2 ** 28 }),
    );
    return JSON.parse(readFileSync(output, "utf8"));
  }
}

/** A project with the checkout installed, as `npm pack` packs it. */
export function userOfToday(folder: string): User {
  const user = new User(folder);
  run(root, "npm", "pack", "--pack-destination", folder);
  const [tarball] = readdirSync(folder).filter((file) => file.endsWith(".tgz"));
  run(folder, "tar", "-xzf", tarball, "-C", user.installed, "--strip-components=1");
  return user;
}

function manifestIn(folder: string): { version?: string; dependencies?: Record<string, string> } {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

/** A project with the release installed, on the versions of its dependencies that it pinned. */
export function userOfRelease(folder: string): User {
  const user = new User(folder);
  copyFromRelease(user.installed, "package.json", "dist");
  const pinned = Object.entries(manifestIn(builtRelease()).dependencies ?? {});
  if (pinned.some(([name, version]) => manifestIn(join(root, "node_modules", name)).version !== version)) {
    const project = new Project(`${folder}-dependencies`, ...pinned.map((pair) => pair.join("@")));
    symlinkSync(join(project.folder, "node_modules"), join(user.installed, "node_modules"), "junction");
  }
  return user;
}
