#!/usr/bin/env node
import { parseArgs } from "node:util";
import "../src/node.ts";
import { cases } from "./cases/index.ts";
import { fixtures } from "./fixtures/index.ts";
import { runCase } from "./run.ts";

const { values: flags } = parseArgs({
  options: {
    backend: { type: "string", multiple: true, default: Object.keys(fixtures) },
    filter: { type: "string", default: "" },
    borrowed: { type: "boolean", default: false },
  },
});

const chosen = cases.filter((testCase) => new RegExp(flags.filter).test(testCase.name));
for (const name of flags.backend) {
  const fixture = await fixtures[name]();
  const results = chosen.map((testCase) => runCase(testCase, fixture));
  const failed = results.filter((result) => result.failures.length > 0);
  for (const result of failed)
    console.log(`FAIL ${name}: ${result.name}\n  ${result.failures.slice(0, 2).join("\n  ")}`);
  const borrowed = results.filter((result) => result.native === false);
  for (const { name, steps } of flags.borrowed ? borrowed : []) {
    console.log(`borrowed: ${name} (${steps.find((record) => !record.native)?.reason})`);
  }
  const native = results.filter((result) => result.native).length;
  console.log(
    `${name}: ${results.length - failed.length} of ${results.length} passed; ${native} native, ${borrowed.length} borrowed`,
  );
  if (failed.length > 0 || results.length === 0) process.exitCode = 1;
}
