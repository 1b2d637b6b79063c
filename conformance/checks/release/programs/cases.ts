// Runs the release's cases on one backend, with the release's runner and fixture.
import { type Case, releasedCases } from "./kit.ts";
import { answer, Checks, type Findings, load, question } from "./protocol.ts";

export interface CaseFindings extends Findings {
  /** The cases that the backend refused, under a gap that the release declared. */
  readonly refused: readonly string[];
}

type Result = { readonly failures: readonly string[]; readonly gap?: object };
type Runner = (testCase: Case) => Result | Promise<Result>;

async function inMemory(backend: string): Promise<Runner> {
  const { fixtures } = await load<{ fixtures: Record<string, () => Promise<object>> }>(
    "conformance/fixtures/index.ts",
  );
  const { runCase } = await load<{ runCase(testCase: Case, fixture: object): Result }>("conformance/run.ts");
  const fixture = await fixtures[backend]();
  return (testCase) => runCase(testCase, fixture);
}

async function onDuckdb(): Promise<Runner> {
  const { duckdbFixture } = await load<{ duckdbFixture(): Promise<object> }>("conformance/remote/duckdb.ts");
  const { runRemoteCase } = await load<{ runRemoteCase(testCase: Case, fixture: object): Promise<Result> }>(
    "conformance/remote/run.ts",
  );
  const fixture = await duckdbFixture();
  return (testCase) => runRemoteCase(testCase, fixture);
}

const { backend, only } = question<{ backend: string; only?: string[] }>();
const isRemote = backend === "duckdb";
const run = await (isRemote ? onDuckdb() : inMemory(backend));
const checks = new Checks();
const refused: string[] = [];
for (const testCase of await releasedCases()) {
  if ((isRemote && !testCase.lazy) || only?.includes(testCase.name) === false) continue;
  await checks.run(testCase.name, async () => {
    const { failures, gap } = await run(testCase);
    if (gap) refused.push(testCase.name);
    return failures.map((failure) => `${backend}, ${failure}`);
  });
}
answer<CaseFindings>({ ...checks, refused });
