// Computes expressions with Danfo's Series methods. They treat null as 0 and skip NaN, so they are given only finite
// numbers.
import {
  type Column,
  type DType,
  foldAll,
  integerTraits,
  lookUp,
  operations,
  type Table,
  type Typed,
  type TypedCall,
  typedChildren,
  typedNodes,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { positions } from "./convert.ts";
import { newFrame, newSeries, reduceGroups } from "./internals.ts";
import {
  type Arithmetic,
  callDanfo,
  type Danfo,
  type DanfoSeries,
  type Reduction,
  type Test,
} from "./library.ts";

/** Numbers or booleans: one for each row, one for each group, or one for all. */
export type Values = unknown[];

export interface Scope {
  readonly danfo: Danfo;
  readonly table: Table;
  /** The group of each row, counting up from 0 by first appearance. Without it, all rows are one group. */
  readonly groups?: number[];
}

type Operation = (args: Values[], scope: Scope) => Values;

function finite(values: Values): Values {
  if (values.every((value) => typeof value === "boolean" || Number.isFinite(value))) return values;
  throw new UnsupportedError("Danfo miscomputes NaN and infinity");
}

export function spread(values: Values, length: number): Values {
  return values.length === length ? values : new Array(length).fill(values[0]);
}

function seriesOf({ danfo }: Scope, values: Values): DanfoSeries {
  const index = positions(values.length);
  return newSeries(danfo, { names: ["x"], tags: ["float32"], index, column: () => finite(values) });
}

function binary(method: Arithmetic | Test): Operation {
  return (args, scope) => {
    const length = args.reduce((longest, arg) => Math.max(longest, arg.length), 0);
    const operands = args.map((arg) => seriesOf(scope, spread(arg, length)));
    return operands.reduce((a, b) => callDanfo(() => a[method](b))).values;
  };
}

function reduced(series: DanfoSeries, method: Reduction | "median" | "std" | "var"): Values {
  return [callDanfo(() => series[method]())];
}

function reduction(method: Reduction): Operation {
  return ([values], scope) => {
    const { danfo, groups } = scope;
    if (!groups) return reduced(seriesOf(scope, values), method);
    const columns = [groups, finite(values)];
    const [names, tags] = [
      ["key", "x"],
      ["int32", "float32"],
    ];
    const frame = newFrame(danfo, {
      names,
      tags,
      index: positions(groups.length),
      column: (i) => columns[i],
    });
    return reduceGroups(frame, method);
  };
}

/** A sum starts from 0, so it is never -0. */
function fromZero(operation: Operation): Operation {
  return (args, scope) => (operation(args, scope) as number[]).map((value) => value + 0);
}

function statistic(method: "median" | "std" | "var"): Operation {
  return ([values], scope) => {
    if (values.length < 2) throw new UnsupportedError(`Danfo's ${method} needs two values`);
    return reduced(seriesOf(scope, values), method);
  };
}

/** An operation that is right only if its arguments pass a test. */
function given(holds: (args: number[][]) => boolean, reason: string, operation: Operation): Operation {
  return (args, scope) => {
    if (!holds(args as number[][])) throw new UnsupportedError(reason);
    return operation(args, scope);
  };
}

const wholeSum = given(
  ([values]) => values.reduce((sum, value) => sum + Math.abs(value), 0) <= Number.MAX_SAFE_INTEGER,
  "a sum may be beyond 2^53",
  reduction("sum"),
);

const wholeMod = given(
  ([a, b]) => a.every((value) => value >= 0) && b.every((value) => value > 0),
  "Danfo's remainder has the dividend's sign",
  binary("mod"),
);

function operationOf(call: TypedCall, grouped: boolean): Operation | undefined {
  const { dtype } = call;
  const onNumbers = call.args.every((arg) => arg.dtype.kind !== "Boolean");
  switch (call.op) {
    case "eq":
    case "ne":
    case "lt":
    case "le":
    case "gt":
    case "ge":
    case "add":
    case "sub":
    case "mul":
    case "div":
      return binary(call.op);
    case "and":
    case "or":
      return onNumbers ? undefined : binary(call.op);
    case "pow":
      return dtype.isFloat() ? binary("pow") : undefined;
    case "mod":
      return dtype.isInteger() ? wholeMod : undefined;
    case "cast":
      // The numbers stay as they are, and `fitted` checks them against the new dtype.
      return onNumbers && (dtype.isFloat() || (dtype.isInteger() && call.args[0].dtype.isInteger()))
        ? ([values]) => values
        : undefined;
    case "sum":
      return dtype.isFloat() ? fromZero(reduction("sum")) : wholeSum;
    case "mean":
      return fromZero(reduction("mean"));
    case "min":
    case "max":
    case "count":
      return reduction(call.op);
    case "len":
      return reduction("count");
    case "rowCount":
      return (_, scope) => reduction("count")([positions(scope.table.height)], scope);
    case "median":
      return grouped ? undefined : statistic("median");
    case "std":
    case "var":
      return grouped || call.options.ddof !== 1 ? undefined : statistic(call.op);
    default:
      return undefined;
  }
}

/** Converts the results of double arithmetic to the dtype. Adding 0 turns -0 into 0. */
function fitted(values: Values, dtype: DType): Values {
  const numbers = values as number[];
  if (dtype.kind === "Float32") return numbers.map(Math.fround);
  if (!dtype.isInteger()) return values;
  const { min, max } = integerTraits(dtype);
  if (numbers.every((value) => Number.isSafeInteger(value) && value >= min && value <= max))
    return numbers.map((value) => value + 0);
  throw new UnsupportedError("an integer overflows, or is beyond 2^53");
}

function valuesOf(column: Column): Values {
  if (column.layout !== "number") throw new UnsupportedError("a value is beyond 2^53");
  if (column.validity?.includes(0)) throw new UnsupportedError("Danfo miscomputes null");
  return column.dtype.kind === "Boolean" ? Array.from(column.values, Boolean) : Array.from(column.values);
}

function lowerNode(node: Typed, grouped: boolean): Operation {
  const { dtype } = node;
  if (!dtype.isInteger() && !dtype.isFloat() && dtype.kind !== "Boolean")
    throw new UnsupportedError(`Danfo does not compute on ${dtype}`);
  if (node.kind === "over") throw new UnsupportedError("Danfo has no windows");
  if (node.kind === "column") return (_, { table }) => valuesOf(lookUp(table.slots, node.name).read());
  if (node.kind === "literal") {
    const values = valuesOf(node.column);
    return () => values;
  }
  if (node.kind === "series") {
    return (_, { table }) => {
      if (node.length !== table.height) throw new UnsupportedError("a Series of another length");
      return valuesOf(node.slot.read());
    };
  }
  const has = (extent: string) => node.args.some((arg) => arg.extent === extent);
  const reducesConstant = operations[node.op].kind === "aggregate" && has("constant");
  const mixesLevels = grouped && has("rows") && has("scalar");
  const operation = reducesConstant || mixesLevels ? undefined : operationOf(node, grouped);
  if (!operation) throw new UnsupportedError(`Danfo has no exact ${node.op} for this use`);
  return (args, scope) => fitted(operation(args, scope), dtype);
}

/** Prepares expressions, or throws UnsupportedError. The result may throw it too, once it sees the data. */
export function lowerAll(exprs: readonly Typed[], grouped = false): (scope: Scope) => Values[] {
  const lowered = new Map(typedNodes(exprs).map((node) => [node, lowerNode(node, grouped)]));
  return (scope) =>
    foldAll(exprs, typedChildren, (node, args: Values[]) => (lowered.get(node) as Operation)(args, scope));
}
