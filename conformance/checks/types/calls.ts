// Every call of an expression's or a frame's method that works on some sample rows, with the values that it gives.
import * as af from "../../../src/entries/index.ts";

/** The type of the rows, as source text. Only `maybe` holds a null. */
export const ROW_TYPE = `{
  group: "a" | "b"; whole: number; float: number; wide: bigint; maybe: number | null; text: string; flag: boolean;
  at: Date; list: number[]; wides: bigint[]; record: { n: number };
}`;

const first = {
  group: "a",
  whole: 2,
  float: 1.5,
  wide: 2n ** 60n,
  maybe: 1,
  text: "2024-01-31",
  flag: true,
  at: new Date(0),
  list: [1, 2],
  wides: [1n],
  record: { n: 1 },
};
const rows = [
  first,
  { ...first, whole: 0, float: Number.NaN, wide: 1n, text: "2024-02-01", flag: false, list: [] },
  { ...first, group: "b", whole: -1, float: -2.5, maybe: null, at: new Date(9e9) },
];
const whole = af.fromNative(rows);
const frames = [whole, whole.head(1), whole.head(0)];

/** Something to call a method on or with, and how a program writes it. */
interface Written<Value = unknown> {
  readonly source: string;
  readonly value: Value;
}

/** A call on a frame named `df`, and its rows on each sample frame. */
export interface Call {
  readonly source: string;
  /** The call without the arguments of the method under test. */
  readonly subject: string;
  readonly rows: readonly unknown[];
}

const literals = (...values: unknown[]): Written<unknown[]> => ({
  source: values.map((value) => JSON.stringify(value)).join(", "),
  value: values,
});
const column = (name: string): Written<af.Expr> => ({ source: `af.col("${name}")`, value: af.col(name) });

const argumentLists: Written<unknown[]>[] = [
  ...[
    [],
    [0],
    [2],
    [0.5],
    [0, 1],
    ["1"],
    ["1", "x"],
    ["n"],
    ["1d"],
    [true],
    [[0]],
    ["list"],
    ["wides"],
    ["maybe"],
  ].map((values) => literals(...values)),
  ...["whole", "maybe", "flag", "at"].map(column).map(({ source, value }) => ({ source, value: [value] })),
];

function membersOf(object: object): string[] {
  const parent = Object.getPrototypeOf(object);
  return parent === null ? [] : [...Object.getOwnPropertyNames(object), ...membersOf(parent)];
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof af.AnyframeError || error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The calls that give an instance of `Class`. A method that takes no more arguments than it declares gets no more. */
function* callsOn<Result>(
  { source, value: owner }: Written<object>,
  Class: abstract new (...args: never) => Result,
): Generator<Written<Result> & { subject: string }> {
  for (const name of new Set(membersOf(owner))) {
    const method: unknown = attempt(() => Reflect.get(owner, name));
    if (typeof method !== "function" || name === "constructor") continue;
    for (const args of argumentLists.filter(({ value }) => value.length <= Math.max(method.length, 1))) {
      const value: unknown = attempt(() => method.apply(owner, args.value));
      if (value instanceof Class)
        yield { source: `${source}.${name}(${args.source})`, subject: `${source}.${name}`, value };
    }
  }
}

function* expressions() {
  for (const { source, value } of Object.keys(first).map(column)) {
    yield* callsOn({ source, value }, af.Expr);
    for (const name of ["str", "dt", "list", "struct"] as const)
      yield* callsOn({ source: `${source}.${name}`, value: value[name] }, af.Expr);
  }
}

type Place = (df: af.DataFrame, x: af.Expr) => af.DataFrame;
const places: Record<string, Place> = {
  "df.select({ x: $ })": (df, x) => df.select({ x }),
  'df.withColumns({ x: $ }).select("x")': (df, x) => df.withColumns({ x }).select("x"),
  'df.groupBy("group").agg({ x: $ })': (df, x) => df.groupBy("group").agg({ x }),
};

const rowsOf = (make: (df: af.DataFrame) => af.DataFrame | undefined) =>
  frames.flatMap((df) => attempt(() => make(df)?.toNative()) ?? []);

export function* workingCalls(): Generator<Call> {
  for (const { source, subject, value } of expressions()) {
    for (const [template, place] of Object.entries(places)) {
      const rows = rowsOf((df) => place(df, value));
      if (rows.length > 0) yield { source: template.replace("$", source), subject: template + subject, rows };
    }
  }
  const verbs = frames.flatMap((value) => [...callsOn({ source: "df", value }, af.DataFrame)]);
  for (const { value, ...call } of verbs)
    yield { ...call, rows: [attempt(() => value.toNative()) ?? []].flat() };
}
