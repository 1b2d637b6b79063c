import { describe, expect, test } from "vitest";
import { compareNames, formatList } from "./name-list.ts";
import { judge } from "./verdict.ts";

const failing = (...checks) => ({
  checked: 5,
  failures: checks.map((check) => ({ check, message: "wrong" })),
});
const checksOf = ({ failures }) => failures.map(({ check }) => check);

describe("changes", () => {
  const changes = [{ part: "types", reason: "rows are exact", checks: ["a.ts:1"] }];

  test("a listed check is excused, and its neighbour is not", () => {
    expect(judge("types", failing("a.ts:1"), changes)).toEqual({ passed: 4, changed: 1, failures: [] });
    expect(checksOf(judge("types", failing("a.ts:1", "a.ts:12"), changes))).toEqual(["a.ts:12"]);
  });

  test("an entry excuses nothing in another part", () => {
    expect(checksOf(judge("examples", failing("a.ts:1"), changes))).toEqual(["a.ts:1"]);
  });

  test("a stale entry fails, unless the run left some of its part out", () => {
    expect(judge("types", failing(), changes).failures[0].message).toMatch(/take it out/);
    expect(judge("types", failing(), changes, false).failures).toEqual([]);
  });

  test("an entry needs a reason", () => {
    const unexplained = [{ ...changes[0], reason: " " }];
    expect(judge("types", failing("a.ts:1"), unexplained).failures[0].message).toMatch(/no reason/);
  });

  test("a check that fails on several backends is reported once", () => {
    expect(checksOf(judge("cases", failing("sum", "max", "sum"), []))).toEqual(["sum", "max"]);
  });

  test("a part that checked nothing fails", () => {
    expect(checksOf(judge("files", { checked: 0, failures: [] }, []))).toEqual(["files"]);
  });
});

describe("names", () => {
  const names = (listed, implied = []) => ({ listed, implied, failures: [] });
  const problems = (released, today, list) =>
    checksOf(compareNames(names(released), today, formatList(list)));

  test("a new name fails until it is listed", () => {
    expect(problems(["a"], names(["a", "b"]), ["a"])).toEqual(["b"]);
    expect(problems(["a"], names(["a", "b"]), ["a", "b"])).toEqual([]);
  });

  test("a name of the release that is lost fails, listed or not", () => {
    expect(problems(["a", "b"], names(["a"]), ["a", "b"])).toEqual(["b"]);
    expect(problems(["a", "b"], names(["a"]), ["a"])).toEqual(["b"]);
  });

  test("a name that was never released may go, with its line", () => {
    expect(problems(["a"], names(["a"]), ["a", "b"])).toEqual(["b"]);
  });

  test("a member is not lost when it moves to a type with a name of its own", () => {
    expect(problems(["a", "a.b"], names(["a"], ["a.b"]), ["a"])).toEqual([]);
  });
});
