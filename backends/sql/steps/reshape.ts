// Steps that make a frame longer.
import { dt, lookUp, show } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import { ascending, choose, joined, when, whole } from "../fragments.ts";
import { Draft, type Query } from "../query.ts";
import { selectFrom } from "../statement.ts";
import type { StepCompilers } from "./step.ts";

/** Each row of a draft `count` times, and the column that numbers the copies from 0. */
export function repeated(
  dialect: Dialect,
  input: Query,
  rows: Draft,
  count: string,
): { draft: Draft; copy: string } {
  const { fn } = rows.sql;
  const copy = rows.names.next();
  const select = selectFrom(rows.select, ["*", `${fn.unnest(fn.range(count))} AS ${copy}`]);
  return { draft: new Draft(dialect, { ...input, select, width: rows.names.count }), copy };
}

export const reshapeSteps: StepCompilers = {
  explode: ({ columns, emptyAsNull, keepNulls }, [input], dialect) => {
    const rows = new Draft(dialect, input);
    const { sql } = rows;
    const lists = columns.map((name) => lookUp(input.columns, name));
    const lengthOf = (list: string) => when(`${list} IS NULL`, "0", sql.fn.listLength(list));
    const countOf = (list: string) =>
      when(`${list} IS NULL`, whole(+keepNulls), `greatest(${sql.fn.listLength(list)}, ${+emptyAsNull})`);
    const mismatches = lists
      .slice(1)
      .flatMap((list) => [lengthOf, countOf].map((measure) => `${measure(list)} <> ${measure(lists[0])}`));
    const place = input.order && sql.bind(rows.scope.group.position());
    const parts = [
      sql.text(columns.map((name) => show(name)).join(" and ")),
      place ? `'row ' || ${sql.cast(place, dt.String)}` : "'a row'",
    ];
    const failure = sql
      .about("explode")
      .fail("ShapeError", "the lists of {} differ in length in {}", ...parts);
    const guard = mismatches.length > 0 ? [joined(mismatches, "OR"), failure] : [];
    const { draft, copy } = repeated(dialect, input, rows, sql.bind(when(...guard, countOf(lists[0]))));
    const items = columns.map((name, index) => [name, sql.fn.listAt(lists[index], copy)] as const);
    return draft.finish(
      new Map([...input.columns, ...items]),
      place ? [place, copy].map(ascending) : undefined,
    );
  },

  unpivot: ({ index, on, variableName, valueName }, [input], dialect) => {
    const { draft, copy } = repeated(dialect, input, new Draft(dialect, input), whole(on.length));
    const byCopy = (values: readonly string[]) =>
      choose(values.flatMap((value, at) => [`${copy} = ${at}`, value]));
    const values = [
      ...index.map((name) => [name, lookUp(input.columns, name)] as const),
      [variableName, byCopy(on.map(({ name }) => draft.sql.text(name)))] as const,
      [valueName, byCopy(on.map(({ from }) => lookUp(input.columns, from)))] as const,
    ];
    return draft.finish(values, input.order && [ascending(copy), ...input.order]);
  },
};
