import { Frame, type Home } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { columnFromValues } from "../../column/from-values.ts";
import { tableOfColumns } from "../../column/table.ts";
import { textAt } from "../../column/text-at.ts";
import { call, column } from "../../plan/bind.ts";
import { interpolation } from "../../plan/operations/aggregates.ts";
import * as option from "../../plan/options.ts";
import type { Step } from "../../plan/steps.ts";
import type { Typed } from "../../plan/typed.ts";
import { select } from "../../plan/verbs/columns.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { lookUp } from "../../types/fields.ts";
import { isOpaque, isTextual } from "../../types/traits.ts";
import type { Interpolation } from "../methods/aggregates.ts";
import { slotValues } from "../values.ts";

/** Options of `describe`. */
export interface DescribeOptions {
  /** Fractions from 0 to 1; the quartiles by default, and none for null. */
  readonly percentiles?: number | readonly number[] | null;
  /** How a percentile between two values is read; "nearest" by default. */
  readonly interpolation?: Interpolation;
}

export const describeOptions = {
  percentiles: option.withDefault(option.optional(option.listOf(option.fraction)), [0.25, 0.5, 0.75]),
  interpolation: option.withDefault(interpolation, "nearest"),
};

/** A row of the result: its label, and its value for a column, or false for a dtype that has none. */
type Statistic = readonly [label: string, of: (values: Typed) => Typed | false];

const isQuantity = (dtype: DType) => dtype.isNumeric() || dtype.isTemporal();
const hasMean = (dtype: DType) => isQuantity(dtype) || dtype.kind === "Boolean";
const hasEnds = (dtype: DType) => hasMean(dtype) || dtype.kind === "String";

function statistics({ percentiles = [], interpolation }: option.Parsed<typeof describeOptions>): Statistic[] {
  const percentile = (quantile: number): Statistic => [
    `${Number((quantile * 100).toPrecision(12))}%`,
    (values) => {
      const found = isQuantity(values.dtype) && call("quantile", [values], { quantile, interpolation });
      return found && values.dtype.kind === "Date" ? call("cast", [found], { dtype: dt.Date }) : found;
    },
  ];
  return [
    ["count", (values) => call("count", [values])],
    ["null_count", (values) => call("nullCount", [values])],
    ["unique_count", (values) => !isOpaque(values.dtype) && call("nUnique", [values])],
    ["mean", (values) => hasMean(values.dtype) && call("mean", [values])],
    ["std", (values) => values.dtype.isNumeric() && call("std", [values])],
    ["min", (values) => hasEnds(values.dtype) && call("min", [values])],
    ...percentiles.toSorted((a, b) => a - b).map(percentile),
    ["max", (values) => hasEnds(values.dtype) && call("max", [values])],
  ];
}

/** The plan of one row that has every statistic, and the function that lays that row out as the result. */
export function describing(input: Step, home: Home, options: option.Parsed<typeof describeOptions>) {
  if (input.fields.size === 0 && !home.open) throw new InvalidOperationError("the frame has no columns");
  const rows = statistics(options);
  const columns = Array.from(input.fields.keys(), (name, position) => {
    const values = column(input.fields, name);
    const asText = isTextual(values.dtype) || values.dtype.isTemporal() || values.dtype.kind === "Binary";
    const outputs = rows.map(([, of], row) => {
      const expr = of(values);
      return (
        expr && {
          name: `c${position}r${row}`,
          expr: asText ? expr : call("cast", [expr], { dtype: dt.Float64 }),
        }
      );
    });
    return { name, asText, outputs };
  });
  const wanted = columns.flatMap(({ outputs }) => outputs.filter((output) => output !== false));
  const layOut = (row: Frame) => {
    const { slots } = row.table();
    const described = columns.map(({ name, asText, outputs }) => {
      const cells = outputs.map((output) => {
        if (!output) return null;
        const slot = lookUp(slots, output.name);
        return asText ? textAt(slot.read(), 0) : slotValues(name, slot, "number")[0];
      });
      return [name, columnFromValues(cells, asText ? dt.String : dt.Float64)] as const;
    });
    const labels = columnFromValues(rows.map(([label]) => label));
    return new Frame(row.home, tableOfColumns([["statistic", labels], ...described]));
  };
  return { plan: select(input, wanted), layOut };
}

export function describe(frame: Frame, options: option.Parsed<typeof describeOptions>): Frame {
  const { plan, layOut } = describing(frame.asSource(), frame.home, options);
  return layOut(computeFrame(plan, frame.home));
}
