// The verb `sample`. It gives as many rows as in memory, but draws them with the engine's own hash.
import { dt, type OptionsOf, type Output, type TypedCall } from "../../../src/backend/index.ts";
import type { Dialect } from "../dialect.ts";
import { ascending, MAX_LIMIT, when, whole } from "../fragments.ts";
import { Draft, type Query } from "../query.ts";
import { type Select, selectFrom } from "../statement.ts";
import { Writer } from "../writer.ts";

type Options = OptionsOf<"sample">;

/** Whether a select is the verb `sample`, whose outputs are all columns that are drawn alike. */
export function drawsRows(outputs: readonly Output[]): boolean {
  return outputs.every(
    ({ expr }) => expr.kind === "call" && expr.op === "sample" && (expr.options as Options).wholeRows,
  );
}

/** How many rows to draw from `size`, or the error if there are too few. */
function countFor(size: string, { n = 1, fraction, withReplacement }: Options, dialect: Dialect): string {
  const sql = new Writer(dialect).about("sample");
  const count = sql.cast(
    fraction === undefined ? whole(n) : sql.fn.floor(`(${sql.float(fraction)} * ${size})`),
    dt.Int64,
  );
  const hint = when(`${size} > 0`, "' without withReplacement'", "''");
  const parts = [sql.cast(count, dt.String), sql.cast(size, dt.String), hint];
  const failure = sql.fail("ShapeError", "{} values cannot be drawn from {}{}", ...parts);
  return when(`${count} > ${size}${withReplacement ? ` AND ${size} = 0` : ""}`, failure, count);
}

const counted = (rows: Select, options: Options, dialect: Dialect) =>
  selectFrom(rows, ["count(*) AS size", `${countFor("count(*)", options, dialect)} AS wanted`]);

/** The first `n` rows in their random order. An engine finds them without sorting the rest. */
function firstRows(shuffled: Query, options: Options, dialect: Dialect): Query {
  const limit = `LIMIT ${options.n ?? 1}`;
  const first = new Draft(dialect, shuffled).finish(shuffled.columns, shuffled.order, { limit });
  const rows = { ...first.select, materialized: true };
  // The count is on the left, so that it is checked even if there are no rows.
  const write = ([l, r]: readonly string[]) =>
    `SELECT r.* FROM ${l} AS l LEFT JOIN ${r} AS r ON TRUE WHERE l.wanted > 0`;
  return { ...first, select: { inputs: [counted(rows, options, dialect), rows], write } };
}

function shareOfRows(shuffled: Query, options: Options, dialect: Dialect): Query {
  const draft = new Draft(dialect, shuffled);
  const { group } = draft.scope;
  const where = `${group.position()} < ${countFor(group.size(), options, dialect)}`;
  return draft.finish(shuffled.columns, shuffled.order, { where });
}

/** Joins each draw to the row at a random position. The result is in the order of the draws. */
function withRepeats(shuffled: Query, options: Options, dialect: Dialect): Query {
  const draft = new Draft(dialect, shuffled);
  const { fn } = draft.sql;
  const position = draft.sql.bind(draft.scope.group.position());
  const rows = { ...draft.select, materialized: true };
  const draw = draft.names.next();
  const draws = selectFrom(counted(rows, options, dialect), [
    "size",
    `${fn.unnest(fn.range("wanted"))} AS ${draw}`,
  ]);
  const chosen = `${fn.scramble(`l.${draw}`, dialect.text(`draw ${options.seed}`))} % l.size`;
  // Every draw has a match, but an engine would skip an inner join to no rows, and with it the check of the count.
  const write = ([l, r]: readonly string[]) =>
    `SELECT r.*, l.${draw} FROM ${l} AS l LEFT JOIN ${r} AS r ON r.${position} = ${chosen}`;
  const select = { inputs: [draws, rows], write };
  return { select, columns: shuffled.columns, order: [ascending(draw)], width: draft.names.count };
}

export function sampledRows(outputs: readonly Output[], input: Query, dialect: Dialect): Query {
  const calls = outputs.map(({ expr }) => expr as TypedCall);
  const options = calls[0].options as Options;
  const { n = 1, fraction, withReplacement, shuffle, seed } = options;
  const draft = new Draft(dialect, input);
  const { sql } = draft;
  const values = draft.scope.perRow(calls.map(({ args }) => args[0]));
  const rowId = input.order?.[0]?.serial ? input.order[0].sql : sql.bind(sql.fn.rowId());
  const key = sql.bind(sql.fn.scramble(rowId, sql.text(String(seed))));
  const shuffled = draft.finish(
    outputs.map(({ name }, at) => [name, values[at]]),
    [ascending(key), ...(input.order ?? [])],
  );
  const isFew = fraction === undefined && n <= MAX_LIMIT;
  const drawn = (withReplacement ? withRepeats : isFew ? firstRows : shareOfRows)(shuffled, options, dialect);
  // A row number that repeats is no longer one.
  const own = input.order?.map((each) => ({ ...each, serial: each.serial && !withReplacement }));
  return { ...drawn, select: { ...drawn.select, materialized: true }, order: shuffle ? drawn.order : own };
}
