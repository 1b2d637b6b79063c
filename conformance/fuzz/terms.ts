// A plan as data, so that it can be run on any frame, shrunk, and printed as code.
import { isDate, isPlainObject } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";
import { isDType } from "../../src/types/dtypes.ts";

/** A call of `path`, such as "str.slice", on a receiver or else on the package. Without `args` it is a property. */
export class Term {
  readonly receiver: Term | undefined;
  readonly path: string;
  readonly args: readonly unknown[] | undefined;

  constructor(receiver: Term | undefined, path: string, args?: readonly unknown[]) {
    this.receiver = receiver;
    this.path = path;
    this.args = args;
  }

  call(path: string, ...args: unknown[]): Term {
    return new Term(this, path, args);
  }
}

/** The frames that a plan starts from. */
export const INPUTS = ["left", "right"].map((name) => new Term(undefined, name));

export function call(path: string, ...args: unknown[]): Term {
  return new Term(undefined, path, args);
}

/** Expressions know no frame, so each is built once. */
const expressions = new WeakMap<Term, af.Expr>();

/** Makes the calls. `known` holds the inputs, and gets each frame that is made. */
export function evaluate(value: unknown, known: Map<Term, unknown>): unknown {
  if (Array.isArray(value)) return value.map((item) => evaluate(item, known));
  if (isPlainObject(value) && !isDType(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, evaluate(item, known)]));
  if (!(value instanceof Term)) return value;
  const made = expressions.get(value) ?? known.get(value);
  if (made) return made;
  let owner: unknown;
  let result = value.receiver ? evaluate(value.receiver, known) : af;
  for (const name of value.path.split(".")) [owner, result] = [result, Reflect.get(result as object, name)];
  if (value.args)
    result = Reflect.apply(result as () => unknown, owner, evaluate(value.args, known) as unknown[]);
  if (result instanceof af.Expr) expressions.set(value, result);
  else known.set(value, result);
  return result;
}

function printDType(dtype: af.DType): string {
  if (dtype.kind === "List") return `af.List(${printDType(dtype.inner)})`;
  if (dtype.kind === "Array") return `af.Array(${printDType(dtype.inner)}, ${dtype.size})`;
  if (dtype.kind !== "Struct") return `af.${dtype}`;
  return `af.Struct(${print(Object.fromEntries(dtype.fields.map((field) => [field.name, field.dtype])))})`;
}

function printKey(key: string): string {
  return /^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`;
}

/** JavaScript that gives the value. */
export function print(value: unknown): string {
  if (value instanceof Term) {
    if (INPUTS.includes(value)) return value.path;
    const member = `${value.receiver ? print(value.receiver) : "af"}.${value.path}`;
    return value.args ? `${member}(${value.args.map(print).join(", ")})` : member;
  }
  if (isDType(value)) return printDType(value);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (isDate(value)) return `new Date("${value.toJSON()}")`;
  if (value instanceof Uint8Array) return `Uint8Array.of(${value.join(", ")})`;
  if (Array.isArray(value)) return `[${value.map(print).join(", ")}]`;
  if (!isPlainObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  const members = Object.entries(value).map(([key, item]) => `${printKey(key)}: ${print(item)}`);
  return `{ ${members.join(", ")} }`;
}

export function termsIn(value: unknown): Term[] {
  if (value instanceof Term) return [value];
  if (Array.isArray(value)) return value.flatMap(termsIn);
  return isPlainObject(value) ? Object.values(value).flatMap(termsIn) : [];
}

/** Each way to take one piece out of a value, the larger pieces first. Many are ill-typed, and so fail nowhere. */
export function* simpler(value: unknown): Generator<unknown> {
  if (value instanceof Term) {
    const { receiver, path, args } = value;
    yield* termsIn([receiver, args]);
    for (const other of simpler(receiver)) yield new Term(other as Term, path, args);
    for (const others of simpler(args)) yield new Term(receiver, path, others as unknown[]);
  } else if (Array.isArray(value)) {
    for (const index of value.keys()) yield value.filter((_, other) => other !== index);
    for (const [index, item] of value.entries()) {
      for (const other of simpler(item)) yield value.map((kept, at) => (at === index ? other : kept));
    }
  } else if (isPlainObject(value)) {
    const entries = Object.entries(value);
    for (const entry of entries) yield Object.fromEntries(entries.filter((other) => other !== entry));
    for (const [key, item] of entries) for (const other of simpler(item)) yield { ...value, [key]: other };
  }
}
