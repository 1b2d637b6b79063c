// Runs every example in the doc comments. A line that ends in `// => value` must give that value.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as af from "anyframe";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const AsyncFunction = (async () => {}).constructor;

const sources = ["src", "backends", "conformance"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".test.ts"))
    .map((file) => join(folder, file)),
);

function examplesIn(file) {
  const text = readFileSync(join(root, file), "utf8");
  return [...text.matchAll(/@example\n([\s\S]*?)\s*\*(?:\/| @)/g)].map((match) => ({
    name: `${file}:${text.slice(0, match.index).split("\n").length}`,
    code: match[1].replace(/^\s*\* ?/gm, ""),
  }));
}

function runnable(code) {
  const checked = code
    .replace(/^import \* as (\w+) from (".*");$/gm, "const $1 = await load($2);")
    .replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = await load($2);")
    .replace(/^(.*); \/\/ => (.*)$/gm, "expect($1).toEqual($2);");
  return transformSync(checked, { loader: "ts" }).code;
}

test.each(sources.flatMap(examplesIn))("$name", async ({ code }) => {
  await new AsyncFunction("af", "expect", "load", runnable(code))(
    af,
    expect,
    (specifier) => import(specifier),
  );
});
