import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { differences } from "./differences.ts";

test("the manual's table has exactly the known differences from Polars", () => {
  const manual = readFileSync(new URL("../../../docs/semantics.md", import.meta.url), "utf8");
  const section = manual.split("## Further differences from Polars")[1].split("\n## ")[0];
  const rows = section
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .slice(2);
  expect(
    rows.map((row) =>
      row
        .split("|")
        .slice(1, 3)
        .map((cell) => cell.trim()),
    ),
  ).toEqual(differences.map(({ member, inAnyframe }) => [member, inAnyframe]));
});
