import { type JoinKind, lookUp } from "../../../src/backend/index.ts";
import { ascending, joined, type Order } from "../fragments.ts";
import { Names } from "../layers.ts";
import { Draft } from "../query.ts";
import { largestTable, selectFrom } from "../statement.ts";
import type { StepCompilers } from "./step.ts";

const KEYWORDS: Record<JoinKind, string> = {
  inner: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  cross: "CROSS JOIN",
  semi: "SEMI JOIN",
  anti: "ANTI JOIN",
};

const SIDES = ["l", "r"];

/**
 * DuckDB neither estimates nor reorders a semi join well. With a left side this many times as large as the right,
 * an inner join to the right's distinct keys is faster, and finding those costs little.
 */
const LOPSIDED = 16;

export const joinSteps: StepCompilers = {
  join: ({ how, leftKeys, rightKeys, columns, maintainOrder }, inputs, dialect) => {
    const drafts = inputs.map((input) => new Draft(dialect, input));
    const [left, right] = [leftKeys, rightKeys].map((keys, side) =>
      drafts[side].scope.perRow(keys).map((key) => drafts[side].sql.bind(key)),
    );
    const names = new Names(0);
    const list: string[] = [];
    const output = (side: number, column: string) => {
      const name = names.next();
      list.push(`${SIDES[side]}.${column} AS ${name}`);
      return name;
    };
    const keysOf = (side: number, order: Order = []) =>
      order.map((key) => ({ ...key, sql: output(side, key.sql), serial: false }));
    const ordered = (): Order => {
      if (how === "semi" || how === "anti") return keysOf(0, inputs[0].order);
      // Order by the left row's position, not by its sort keys, which may tie: that keeps each left row's matches
      // together. The position is null for unmatched right rows, which sort last.
      const needsPosition = how === "right" || how === "full" || inputs[1].order;
      const leftOrder = needsPosition
        ? [ascending(drafts[0].sql.bind(drafts[0].scope.group.serial()))]
        : inputs[0].order;
      return [...keysOf(0, leftOrder), ...keysOf(1, inputs[1].order)];
    };
    const named = new Map(
      columns.map(({ name, side, from }) => [name, output(side, lookUp(inputs[side].columns, from))]),
    );
    const order = maintainOrder && inputs[0].order ? ordered() : undefined;
    const on =
      how === "cross"
        ? ""
        : ` ON ${joined(
            left.map((key, index) => `l.${key} = r.${right[index]}`),
            "AND",
          )}`;
    const sides = drafts.map((draft) => draft.select);
    const asInner = how === "semi" && largestTable(sides[0]) >= LOPSIDED * largestTable(sides[1]);
    if (asInner) sides[1] = selectFrom(sides[1], [`DISTINCT ${[...new Set(right)].join(", ")}`]);
    const write = ([l, r]: readonly string[]) =>
      `SELECT ${list.join(", ") || "1"} FROM ${l} AS l ${KEYWORDS[asInner ? "inner" : how]} ${r} AS r${on}`;
    return {
      select: { inputs: sides, write },
      columns: named,
      order,
      width: names.count,
    };
  },
};
