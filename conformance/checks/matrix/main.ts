// Writes docs/support.md from a run of the suite on every backend. With --check, fails if that file is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { markdownTable } from "../../kit/command/reporters.ts";
import { builtIn, runTarget } from "../../kit/command/targets.ts";
import { casesByRow, columnOf, type MatrixColumn } from "./column.ts";

const PAGE = new URL("../../../docs/support.md", import.meta.url);
// Spark needs a server, so its own test records its column.
const SPARK = new URL("spark.json", import.meta.url);

const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;

const columns = new Map<string, MatrixColumn>();
for (const name of builtIn) {
  const report = await runTarget(name, {});
  if (!report) throw new Error(`${name} is not installed`);
  if (!report.ok) throw new Error(`${name} fails the case "${report.failures[0].name}"`);
  columns.set(name, columnOf(report.cases.map((each) => ({ ...each, gap: each.status === "gap" }))));
}
if (existsSync(SPARK)) columns.set("spark", JSON.parse(readFileSync(SPARK, "utf8")));

function tableOf(heading: string, verbs: boolean): string {
  const rows = [...casesByRow].filter(([row]) => row.startsWith("frame.") === verbs);
  return markdownTable(
    [heading, "Cases", ...columns.keys()],
    rows.map(([row, names]) => [
      `\`${row.replace("frame.", "")}\``,
      names.length,
      ...Array.from(columns.values(), ({ support }) => support[row] ?? "not run"),
    ]),
  );
}

const page = `# Support matrix

\`npm run matrix\` writes this page from a run of the [conformance suite](conformance.md), with \`engine: "native"\`.

| Entry | Meaning |
| --- | --- |
| native | The library computed all of the operation's cases. |
| partly | It computed some. The rest, with other dtypes, options or operations in them, were borrowed or refused. |
| borrowed | The typedarray engine computes it, and the result goes back to the library. |
| unsupported | It raises UnsupportedError. SQL backends never borrow, so collect the frame first. |
| not run | No case that the backend can run uses it. SQL backends run only the lazy cases. |

## Backends

The native share counts the cases that compute a result.

${markdownTable(
  ["Backend", "Cases", "Native share"],
  Array.from(columns, ([name, { cases, nativeShare }]) => [name, cases, `${nativeShare}%`]),
)}

## Verbs

${tableOf("Verb", true)}

## Operations

${tableOf("Operation", false)}
`;

if (!check) writeFileSync(PAGE, page);
else if (!existsSync(PAGE) || readFileSync(PAGE, "utf8") !== page) {
  console.error("docs/support.md is stale; run `npm run matrix`");
  process.exitCode = 1;
}
