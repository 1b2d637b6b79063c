// Polars frames as tables and back. A column that nothing reads never leaves Polars.

import {
  ComputeError,
  type DType,
  dt,
  type Field,
  type Fields,
  getOwn,
  isOpaque,
  namingColumn,
  numberColumn,
  once,
  type Selection,
  Slot,
  type Table,
  unusedName,
} from "../../src/backend/index.ts";
import { buildSeries, readColumn } from "./columns.ts";
import { deserializeDType, hasArray, isFragile } from "./dtypes.ts";
import { bool, col } from "./expr.ts";
import { withPolars } from "./failures.ts";
import { collect, type RawFrame, type RawLazy, type RawSeries, serializedSchema } from "./internals.ts";
import type { Polars } from "./library.ts";
import { Plan } from "./plan.ts";

/** The native column behind a slot. */
class Origin {
  readonly plan: Plan;
  readonly name: string;

  constructor(plan: Plan, name: string) {
    this.plan = plan;
    this.name = name;
  }
}

function originOf(polars: Polars, { origin }: Slot): Origin | undefined {
  return origin instanceof Origin && origin.plan.polars === polars ? origin : undefined;
}

/** Only the caller's own lazy plan can fail here. */
function callersPlan<T>(work: () => T): T {
  try {
    return withPolars(work);
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
    const cause = error.cause ?? error;
    throw new ComputeError(`the LazyDataFrame failed: ${(cause as Error).message}`, { cause });
  }
}

/** The table of a plan whose fields are known. It is computed when a column or the height is read. */
function tableOfPlan(plan: Plan, fields: Fields): Table {
  const frame = () => callersPlan(() => plan.frame());
  const slots = new Map<string, Slot>();
  for (const [name, field] of fields) {
    const read = () => namingColumn(name, () => readColumn(plan.polars, frame().column(name), field.dtype));
    slots.set(name, Slot.deferred(field, { read, origin: new Origin(plan, name) }));
  }
  if (slots.size === 0) return { height: 0, slots };
  if (plan.isComputed) return { height: frame().height, slots };
  return {
    get height() {
      return frame().height;
    },
    slots,
  };
}

export function computeTable(plan: Plan, fields: Fields): Table {
  const { polars } = plan;
  const frame = plan.frame();
  // Quirk "dtype-without-groups": an empty or all-null aggregate may have dtype Null, so such results are cast to their
  // fields.
  const isSure = ([name, { dtype }]: [string, Field]) =>
    !dtype.isNested() && frame.column(name).nullCount() < frame.height;
  if ([...fields].every(isSure)) return tableOfPlan(plan, fields);
  const typed = Array.from(fields, ([name, { dtype }]) => polars.expr(col(name).cast(dtype)));
  return tableOfPlan(Plan.of(polars, collect(frame.lazy().select(typed))), fields);
}

function fieldsOfSample(names: readonly string[], sample: () => RawFrame): Fields {
  const schema = once(() => serializedSchema(sample()));
  const fieldNamed = (name: string): Field => {
    const dtype = once((): DType => deserializeDType(getOwn(schema(), name)));
    return {
      get dtype() {
        return dtype();
      },
    };
  };
  return new Map(names.map((name) => [name, fieldNamed(name)]));
}

export function readFrame(polars: Polars, frame: RawFrame): Table {
  const fields = fieldsOfSample(frame.columns, () => frame);
  return tableOfPlan(Plan.of(polars, frame), fields);
}

export function readLazy(polars: Polars, lazy: RawLazy): Table {
  const names = callersPlan(() => lazy.columns);
  // A LazyDataFrame has no schema. A diagonal concat under one row, sliced to that row, has its dtypes without running
  // it.
  const sample = () => {
    const filler = polars.expr(bool(true).alias(unusedName("row", new Set(names))));
    const row = polars.frame([]).lazy().select([filler]);
    return callersPlan(() => collect(polars.concat([row, lazy], "diagonal", false).slice(0, 1)));
  };
  return tableOfPlan(new Plan(polars, lazy), fieldsOfSample(names, sample));
}

function takeRows(polars: Polars, series: RawSeries, rows: RawSeries): RawSeries {
  return polars.frame([series]).takeWithSeries(rows).selectAtIdx(0);
}

function rowSeries(polars: Polars, { rows, nullable }: Selection): RawSeries {
  const validity = nullable ? Uint8Array.from(rows, (row) => +(row >= 0)) : null;
  return buildSeries(polars, numberColumn(dt.UInt32, rows, validity));
}

/** Native columns for named slots: the ones that they came from, where they have such. */
export function seriesOfSlots(polars: Polars, slots: Iterable<readonly [string, Slot]>): RawSeries[] {
  const indices = new Map<Selection, RawSeries>();
  const seriesOf = (slot: Slot) => {
    const [origin, { selection }] = [originOf(polars, slot), slot];
    // `take` may panic on Array columns and on nested categories (quirk "nested-categories"), so we gather those
    // ourselves.
    if (!origin || (selection && (hasArray(slot.dtype) || isFragile(slot.dtype)) && !isOpaque(slot.dtype)))
      return buildSeries(polars, slot.read());
    const whole = callersPlan(() => origin.plan.frame()).column(origin.name);
    if (!selection) return whole;
    if (!indices.has(selection)) indices.set(selection, rowSeries(polars, selection));
    return takeRows(polars, whole, indices.get(selection) as RawSeries);
  };
  return Array.from(slots, ([name, slot]) => {
    const series = namingColumn(name, () => seriesOf(slot));
    series.rename(name);
    return series;
  });
}

/** Polars never changes its buffers, so a column only has to let go of the rows that it leaves out. */
export function detachSlot(polars: Polars, name: string, slot: Slot): Slot | undefined {
  const origin = originOf(polars, slot);
  if (!origin) return undefined;
  const kept = slot.selection
    ? new Origin(Plan.of(polars, polars.frame(seriesOfSlots(polars, [[name, slot]]))), name)
    : origin;
  // The slot's own field may hold the frame that it was inferred from.
  return tableOfPlan(kept.plan, new Map([[kept.name, { dtype: slot.dtype }]])).slots.get(kept.name);
}

/** The plan for a table. Columns that all come from one plan keep it, and so stay lazy. */
export function planOfTable(polars: Polars, { slots }: Table): Plan {
  const names = [...slots.keys()];
  const origins = Array.from(slots.values(), (slot) => (slot.selection ? undefined : originOf(polars, slot)));
  const plan = origins[0]?.plan;
  if (plan && origins.every((origin) => origin?.plan === plan)) {
    const sources = origins.map((origin) => (origin as Origin).name);
    const all = plan.isComputed ? plan.frame().columns : plan.lazy.columns;
    const isWhole =
      all.length === names.length && all.every((name, i) => name === names[i] && name === sources[i]);
    if (isWhole) return plan;
    if (!plan.isComputed) {
      const outputs = sources.map((source, i) => polars.expr(col(source).alias(names[i])));
      return new Plan(polars, plan.lazy.select(outputs), { inputs: [plan] });
    }
  }
  return Plan.of(polars, polars.frame(seriesOfSlots(polars, slots)));
}
