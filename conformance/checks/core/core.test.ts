// `anyframe/core` runs the suite in a bundle in which it stands in for `anyframe`.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";

const root = join(import.meta.dirname, "../../..");
// Inside the checkout, where the bundle finds the libraries.
mkdirSync(join(root, "node_modules/.cache"), { recursive: true });
const scratch = mkdtempSync(join(root, "node_modules/.cache/core-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const standIn = {
  name: "stand-in",
  setup(bundler) {
    bundler.onResolve({ filter: /src\/entries\/index\.ts$/ }, () => ({
      path: join(import.meta.dirname, "stand-in.ts"),
    }));
  },
};
const outfile = join(scratch, "suite.mjs");
await build({
  entryPoints: [join(import.meta.dirname, "suite.ts")],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [standIn],
});
const { runCoreCases } = await import(outfile);

test.each(["typedarray", "rows", "arquero", "danfo", "arrow", "flechette"])(
  "every case that uses only the members of anyframe/core passes on %s",
  async (backend) => {
    const { passed, failures } = await runCoreCases(backend);
    expect(failures).toEqual([]);
    expect(passed).toBeGreaterThan(1500);
  },
);
