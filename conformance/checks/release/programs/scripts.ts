// Runs the whole programs in the release's docs/examples, with their tests, and the command lines of its manual.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { command, node } from "./command.ts";
import { answer, Checks } from "./protocol.ts";

interface TestFile {
  readonly name: string;
  readonly status: string;
  readonly message: string;
  readonly assertionResults: readonly { readonly fullName: string; readonly failureMessages: string[] }[];
}

const checks = new Checks();
const problemsOf = ({ ok, output }: ReturnType<typeof node>) => (ok ? [] : [output]);

await checks.run("docs/examples/flights.ts", () =>
  problemsOf(node("--import", "tsx", "docs/examples/flights.ts")),
);

const vitest = join(fileURLToPath(import.meta.resolve("vitest/package.json")), "../vitest.mjs");
const settings = ["--no-isolate", "--maxWorkers=1", "--testTimeout=120000", "--reporter=json"];
node(vitest, "run", "--dir", "docs/examples", ...settings, "--outputFile=tests.json");
const testFiles: TestFile[] = JSON.parse(readFileSync("tests.json", "utf8")).testResults;
if (testFiles.length === 0) throw new Error("vitest found no tests in docs/examples");
for (const { name, status, message, assertionResults } of testFiles) {
  const file = relative(".", name);
  if (status !== "passed" && assertionResults.length === 0) await checks.run(file, () => [message]);
  for (const { fullName, failureMessages } of assertionResults)
    await checks.run(`${file}: ${fullName}`, () => failureMessages);
}

// A backend from outside, written against the release's `anyframe/backend`.
const dataForge = transformSync(readFileSync("docs/examples/data-forge-backend.ts", "utf8"), {
  loader: "ts",
});
writeFileSync("data-forge-backend.js", dataForge.code);

const commandLines = [
  "-h",
  "--backend ./data-forge-backend.js --filter ^(concat|slice|head|select):",
  "--backend typedarray --backend rows --filter join: --reporter text --borrowed",
  ...["json", "junit", "markdown"].map((name) => `--backend typedarray --filter join: --reporter ${name}`),
];
for (const line of commandLines) {
  await checks.run(`anyframe-conformance ${line}`, () =>
    problemsOf(command("anyframe-conformance", ...line.split(" "))),
  );
}
answer(checks);
