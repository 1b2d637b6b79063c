// How a call is written in Python Polars. Most have the same name in snake_case, with their options as keywords.
import * as af from "../../../src/entries/index.ts";
import { Python, pl } from "./polars.ts";

/** A call whose receiver and expression arguments are translated already. */
export interface Use {
  readonly on: unknown;
  readonly path: string;
  readonly args: readonly unknown[];
  readonly options: Readonly<Record<string, unknown>>;
  /** The dtype of the receiver, if that is an expression. */
  readonly dtype: af.DType;
}

type Spelling = (use: Use) => Python;

const snake = (name: string) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function plain({ on, path, args, options }: Use): Python {
  const named = Object.entries(options).map(([name, value]) => [snake(name), value]);
  return new Python(on, snake(path), args, Object.fromEntries(named));
}

const named =
  (path: string): Spelling =>
  (use) =>
    plain({ ...use, path });
const withDefaults =
  (defaults: object): Spelling =>
  (use) =>
    plain({ ...use, options: { ...defaults, ...use.options } });

/** Values go as Arrow data, which keeps every digit. */
function series(values: unknown, dtype?: af.DType): Python {
  return new Python(af.newSeries("literal", values as unknown[], dtype).toFrame(), "to_series", []);
}

const scalar = (value: unknown, dtype: af.DType) => pl("lit", series([value], dtype)).call("first");

/** Where Polars would take a string for a column's name. */
const asValue = (arg: unknown) => (arg instanceof Python ? arg : pl("lit", arg));

const takingValue: Spelling = (use) => plain({ ...use, args: use.args.map(asValue) });

/** For verbs whose object of named outputs stays as it is. */
const naming: Spelling = ({ on, path, args, options }) =>
  new Python(on, snake(path), [
    ...args,
    ...Object.entries(options).map(([name, value]) => (value as Python).call("alias", [name])),
  ]);

const replacing: Spelling = (use) =>
  plain({
    ...use,
    // `replaceStrict` infers the dtype of its new values, but Polars would let floats widen an integer default.
    args: [
      series(use.args[0], use.dtype),
      series(use.args[1], use.path === "replace" || use.dtype.isInteger() ? use.dtype : undefined),
    ],
    options: "default" in use.options ? { default: asValue(use.options.default) } : {},
  });

const windows =
  (path: string): Spelling =>
  ({ options: { by, ...options }, ...use }) =>
    plain({ ...use, path, options: { ...options, groupBy: by } });

/** A join by left row and then right row, for which Polars has no option. */
function inPairOrder({ on, args: [right, ...args], ...use }: Use): Python {
  const positions = ["left row", "right row"];
  const [left, other] = [on, right].map(
    (frame, side) => new Python(frame, "with_row_index", [positions[side]]),
  );
  return plain({ ...use, on: left, args: [other, ...args] })
    .call("sort", [positions], { nulls_last: true })
    .call("drop", [positions]);
}

/** Keys list members, and "af." leads a function. */
function table(rows: Record<string, Spelling>): Map<string, Spelling> {
  return new Map(
    Object.entries(rows).flatMap(([paths, spelling]) =>
      paths.split(" ").map((path) => [path, spelling] as const),
    ),
  );
}

const onExpressions = table({
  div: named("truediv"),
  floorDiv: named("floordiv"),
  "and or not": (use) => plain({ ...use, path: `${use.path}_` }),
  "append fillNan isClose list.contains": takingValue,
  "af.lit": ({ args: [value, dtype] }) => (dtype ? scalar(value, dtype as af.DType) : pl("lit", value)),
  "af.list": (use) => pl("list", ...use.args),
  "af.struct": naming,
  "af.concatStr af.coalesce": (use) => plain({ ...use, args: [use.args] }),
  "af.allHorizontal af.anyHorizontal": ({ options: { ignoreNulls }, ...use }) => {
    const args = use.args.map((arg) =>
      ignoreNulls ? (arg as Python).call("fill_null", [use.path === "allHorizontal"]) : arg,
    );
    return plain({ ...use, args, options: {} });
  },
  isIn: (use) => plain({ ...use, args: [pl("lit", series(use.args[0], use.dtype)).call("implode")] }),
  "replace replaceStrict": replacing,
  extendConstant: (use) => plain({ ...use, args: [scalar(use.args[0], use.dtype), use.args[1]] }),
  "unique list.unique sortBy": withDefaults({ maintainOrder: true }),
  mode: (use) => {
    const modes = plain({ ...use, options: { maintainOrder: true } });
    return use.options.keep ? modes.call("first") : modes;
  },
  "first last": ({ options: { orderBy }, ...use }) =>
    plain({
      ...use,
      options: {},
      on: orderBy ? new Python(use.on, "sort_by", [orderBy], { maintain_order: true }) : use.on,
    }),
  anyValue: (use) => plain({ ...use, path: "first" }),
  "topK bottomK": (use) => plain(use).call("sort", [], { descending: use.path === "topK", nulls_last: true }),
  explode: withDefaults({ emptyAsNull: true }),
  rollingQuantile: ({ args: [quantile, windowSize], ...use }) =>
    plain({ ...use, args: [quantile], options: { ...use.options, windowSize } }),
  "str.join": withDefaults({ delimiter: "" }),
  cumulativeEval: (use) => plain({ ...use, args: [pl("element").call((use.args[0] as Python).path)] }),
});

const onFrames = table({
  "select withColumns agg": naming,
  groupBy: withDefaults({ maintainOrder: true }),
  sort: withDefaults({ maintainOrder: true }),
  unique: ({ options, ...use }) =>
    plain({
      ...use,
      options: {
        ...options,
        maintainOrder: true,
        keep: options.keep === "any" ? "first" : (options.keep ?? "first"),
      },
    }),
  join: (use) =>
    use.options.how === "right" ? inPairOrder(use) : withDefaults({ maintainOrder: "left_right" })(use),
  joinWhere: inPairOrder,
  explode: withDefaults({ emptyAsNull: true }),
  groupByDynamic: windows("groupByDynamic"),
  groupByRolling: windows("rolling"),
  pivot: ({ options: { onColumns, ...options }, ...use }) => {
    const dtype = (use.on as af.DataFrame).schema.get(use.args[0] as string);
    return plain({ ...use, options: { ...options, onColumns: series(onColumns, dtype) } });
  },
  rename: ({ on, options }) => new Python(on, "rename", [options]),
  cast: (use) => plain({ ...use, args: [Object.fromEntries(use.args[0] as [string, af.DType][])] }),
  "af.concat": (use) =>
    plain({ ...use, options: use.options.how === "horizontal" ? { how: "horizontal_extend" } : use.options }),
});

export function spell(use: Use, isVerb: boolean): Python {
  const member = use.on === undefined ? `af.${use.path}` : use.path;
  return ((isVerb ? onFrames : onExpressions).get(member) ?? plain)(use);
}
