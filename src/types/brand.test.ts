import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import * as module from "./errors.ts";
import { Schema } from "./schema.ts";

const { outputFiles } = buildSync({
  stdin: {
    contents: 'export * from "./errors.ts"; export * from "./schema.ts";',
    resolveDir: import.meta.dirname,
  },
  bundle: true,
  minify: true,
  globalName: "copy",
  write: false,
});
const other = new Function(`${outputFiles[0].text}; return copy;`)();
const errors = { ...module };
const names = Object.keys(errors).filter((name) => name.endsWith("Error"));

test.each(names)("a %s of another copy is an instance of that class and of the base class only", (name) => {
  const error = new other[name]("message");
  expect(other[name]).not.toBe(errors[name]);
  expect(new Set(names.filter((known) => error instanceof errors[known]))).toEqual(
    new Set([name, "AnyframeError"]),
  );
});

test("a Schema of another copy is a Schema", () => {
  expect(new other.Schema() instanceof Schema).toBe(true);
});

test("nothing else is an instance", () => {
  const named = Object.assign(new Error(), { name: "ShapeError" });
  for (const value of [named, null, undefined, 1, "a", Object.create(null), errors.ShapeError.prototype])
    expect([value instanceof errors.ShapeError, value instanceof Schema]).toEqual([false, false]);
});

test("a user's subclass has only its own instances", () => {
  class Mine extends errors.ShapeError {}
  class Sibling extends errors.ShapeError {}
  const classes = [Mine, Sibling, other.ShapeError, other.AnyframeError, other.ParseError];
  expect(classes.map((Class) => new Mine() instanceof Class)).toEqual([true, false, true, true, false]);
  expect(new errors.ShapeError() instanceof Mine).toBe(false);
});
