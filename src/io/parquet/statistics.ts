// Tells from a row group's statistics that no row of it can pass a filter.
import type { Statistics } from "hyparquet";
import type { Column } from "../../column/column.ts";
import { compareText } from "../../column/dictionary.ts";
import { fold } from "../../plan/fold.ts";
import { type Typed, typedChildren } from "../../plan/typed.ts";
import { utf8 } from "../text.ts";

type Bound = number | bigint | string;

const same = <T>(value: T) => value;

/** Makes hyparquet give statistics as columns hold their values. */
export const rawParsers = {
  timestampFromMilliseconds: same,
  timestampFromMicroseconds: same,
  timestampFromNanoseconds: same,
  dateFromDays: same,
  stringFromBytes: (bytes: Uint8Array) => utf8.decode(bytes),
};

const MIRRORED: Readonly<Record<string, string>> = { eq: "eq", lt: "gt", le: "ge", gt: "lt", ge: "le" };

function firstValue(column: Column): Bound | undefined {
  if (column.validity?.[0] === 0) return undefined;
  if (column.layout === "text") return column.dictionary[column.codes[0]];
  return column.layout === "number" || column.layout === "big" ? column.values[0] : undefined;
}

/** The statistics of one row, which stand for any number of rows with the same value. */
export function statisticsOfConstant(row: Column): Statistics {
  const value = firstValue(row);
  return { min_value: value, max_value: value, null_count: row.validity?.[0] === 0 ? 1n : 0n };
}

/** The sign of `bound - value`, or NaN if that is unknown. */
function compare(bound: unknown, value: Bound | undefined): number {
  // A bound that was cut inside a character has no place in the order.
  if (typeof bound === "string")
    return typeof value === "string" && !bound.includes("\ufffd") ? compareText(bound, value) : NaN;
  if (
    (typeof bound !== "number" && typeof bound !== "bigint") ||
    value === undefined ||
    typeof value === "string"
  )
    return NaN;
  return bound < value ? -1 : bound > value ? 1 : bound >= value ? 0 : NaN;
}

/** The column behind an operand, seen through a cast that changes no value. */
function columnBehind(operand: Typed): Typed {
  const widens =
    operand.kind === "call" &&
    operand.op === "cast" &&
    (operand.dtype.kind === "Int64" || operand.dtype.kind === "Float64");
  return widens && /^U?Int(8|16|32)$/.test(operand.args[0].dtype.kind) ? operand.args[0] : operand;
}

function excludes(
  op: string,
  operand: Typed,
  literal: Typed,
  statisticsOf: (name: string) => Statistics | undefined,
): boolean {
  const column = columnBehind(operand);
  if (column.kind !== "column" || literal.kind !== "literal" || !operand.dtype.equals(literal.dtype))
    return false;
  const { dtype } = column;
  if (
    !dtype.isInteger() &&
    !dtype.isFloat() &&
    !["Date", "Datetime", "Duration", "String", "Categorical"].includes(dtype.kind)
  )
    return false;
  const statistics = statisticsOf(column.name);
  const value = firstValue(literal.column);
  const [low, high] = [compare(statistics?.min_value, value), compare(statistics?.max_value, value)];
  if (op === "eq") return low > 0 || high < 0;
  if (op === "lt" || op === "le") return low > 0 || (op === "lt" && low === 0);
  // NaN is greater than every number, and statistics leave it out.
  return !dtype.isFloat() && (high < 0 || (op === "gt" && high === 0));
}

export function noRowPasses(
  predicate: Typed,
  rows: bigint,
  statisticsOf: (name: string) => Statistics | undefined,
): boolean {
  return fold(predicate, typedChildren, (node, excluded: boolean[]) => {
    if (node.kind !== "call") return false;
    const [left, right] = node.args;
    if (node.op === "and") return excluded.includes(true);
    if (node.op === "or") return !excluded.includes(false);
    if (node.op === "isNull" || node.op === "isNotNull")
      return (
        left.kind === "column" && statisticsOf(left.name)?.null_count === (node.op === "isNull" ? 0n : rows)
      );
    if (!Object.hasOwn(MIRRORED, node.op)) return false;
    return (
      excludes(node.op, left, right, statisticsOf) || excludes(MIRRORED[node.op], right, left, statisticsOf)
    );
  });
}
