import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const cli = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "conformance/kit/cli.ts", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });

test("the data-forge example passes the suite, and computes some of it", () => {
  const { status, stdout } = cli("--backend", "docs/examples/data-forge-backend.ts", "--reporter", "json");
  const [report] = JSON.parse(stdout).backends;
  expect(report.cases.filter((each) => each.status === "failed")).toEqual([]);
  expect(report.native).toBeGreaterThan(10);
  expect(status).toBe(0);
});

test.each([
  ["--backend", "pandas", "neither a module nor"],
  ["--filter", "((", "no case matches"],
  ["--reporter", "tap", "no reporter"],
])("%s %s is a usage error", (flag, value, message) => {
  expect(cli(flag, value)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
