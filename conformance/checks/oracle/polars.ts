// Puts questions to Python Polars, all in one process.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as af from "../../../src/entries/index.ts";
import { readIpc, writeIpc } from "../../../src/entries/io.ts";
import { isDType } from "../../../src/types/dtypes.ts";
import { isPlainObject } from "../../../src/types/values.ts";
import { pythonWith } from "../python.ts";

export const POLARS_VERSION = "2.2.0";

/** A call in Python, as `answer.py` reads it. It may hold DataFrames. */
export class Python {
  readonly on: unknown;
  readonly path: string;
  readonly args: readonly unknown[] | undefined;
  readonly named: Readonly<Record<string, unknown>>;

  /** Without `on` it is a member of the package, and without `args` a property. */
  constructor(on: unknown, path: string, args?: readonly unknown[], named = {}) {
    this.on = on;
    this.path = path;
    this.args = args;
    this.named = named;
  }

  call(path: string, args: readonly unknown[] = [], named = {}): Python {
    return new Python(this, path, args, named);
  }
}

export const pl = (path: string, ...args: unknown[]) => new Python(undefined, path, args);

function pythonDType(dtype: af.DType): Python {
  switch (dtype.kind) {
    case "Decimal":
      return pl("Decimal", dtype.precision, dtype.scale);
    case "Datetime":
      return pl("Datetime", dtype.timeUnit, dtype.timeZone);
    case "Duration":
      return pl("Duration", dtype.timeUnit);
    case "Enum":
      return pl("Enum", dtype.categories);
    case "List":
      return pl("List", dtype.inner);
    case "Array":
      return pl("Array", dtype.inner, dtype.size);
    case "Struct":
      return pl(
        "Struct",
        dtype.fields.map((field) => pl("Field", field.name, field.dtype)),
      );
    default:
      return pl(dtype.kind);
  }
}

function encode(value: unknown, frames: Map<af.DataFrame, number>): unknown {
  const inner = (part: unknown) => encode(part, frames);
  if (value instanceof af.DataFrame) {
    if (!frames.has(value)) frames.set(value, frames.size);
    return { frame: frames.get(value) };
  }
  if (value instanceof Python)
    return {
      on: inner(value.on),
      path: value.path,
      args: inner(value.args),
      named: inner(Object.entries(value.named)),
    };
  if (isDType(value)) return inner(pythonDType(value));
  if (value instanceof RegExp) return value.source;
  if (typeof value === "bigint") return { number: String(value), type: "int" };
  if (Object.is(value, -0)) return { number: "-0.0", type: "float" };
  if (typeof value === "number" && !Number.isSafeInteger(value))
    return { number: String(value), type: "float" };
  if (Array.isArray(value)) return value.map(inner);
  return isPlainObject(value) ? { pairs: inner(Object.entries(value)) } : value;
}

/** Polars' result in the dtypes that were asked for, and how its own differed from those. */
export type Answer =
  { readonly frame: af.DataFrame; readonly dtypes: readonly string[] } | { readonly error: string };

export async function askPolars(
  questions: readonly { readonly call: Python; readonly dtypes: readonly af.DType[] }[],
): Promise<Answer[]> {
  const positions = new Map<af.DataFrame, number>();
  const encoded = questions.map(({ call, dtypes }) => ({
    call: encode(call, positions),
    dtypes: encode(dtypes, positions),
  }));
  const frames: string[] = [];
  for (const frame of positions.keys()) frames.push(Buffer.from(await writeIpc(frame)).toString("base64"));
  const python = pythonWith(join(import.meta.dirname, "../../../.oracle"), "polars", POLARS_VERSION);
  const printed = execFileSync(python, [join(import.meta.dirname, "answer.py")], {
    input: JSON.stringify({ frames, questions: encoded }),
    env: { ...process.env, POLARS_MAX_THREADS: "1" },
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: 300_000,
    // Polars prints each panic, which `answer.py` reports too.
    stdio: "pipe",
  });
  const answers: Answer[] = [];
  for (const answer of JSON.parse(printed))
    answers.push(
      "error" in answer ? answer : { ...answer, frame: await readIpc(Buffer.from(answer.frame, "base64")) },
    );
  return answers;
}
