// Grouping and ordering by keys.
import type { Direction } from "../../src/backend/index.ts";
import { type Cells, hasNaN, hasNull } from "./cells.ts";
import {
  type ArqueroExpr,
  type ArqueroGroups,
  type ArqueroTable,
  callArquero,
  descending,
  type TableClass,
} from "./library.ts";
import { derived, type Scope } from "./scope.ts";

function groupsOfKey(Table: TableClass, key: Cells): ArqueroGroups {
  // Arquero would put undefined and null in different groups.
  return callArquero(() => new Table({ key }).groupby({ key: "d.key ?? null" }).groups());
}

/**
 * One number for each row, equal where all keys are. Arquero would join several keys into one string, which is
 * slow and lets different keys collide, so each key is grouped alone and its group is a digit of the number.
 */
export function combinedKey(Table: TableClass, keys: readonly Cells[]): Float64Array {
  const codes = new Float64Array(keys[0].length);
  let span = 1;
  for (const key of keys) {
    const { keys: digits, size } = groupsOfKey(Table, key);
    if (span * size > Number.MAX_SAFE_INTEGER) {
      const dense = groupsOfKey(Table, codes);
      codes.set(dense.keys);
      span = dense.size;
    }
    for (let i = 0; i < codes.length; i++) codes[i] = codes[i] * size + digits[i];
    span *= size;
  }
  return codes;
}

/** The groups of equal keys, by first appearance. No keys give undefined, which is one group. */
export function groupsOf(Table: TableClass, keys: readonly Cells[]): ArqueroGroups | undefined {
  if (keys.length === 0) return undefined;
  return groupsOfKey(Table, keys.length === 1 ? keys[0] : combinedKey(Table, keys));
}

/**
 * An Arquero table of the scope's rows, stably sorted by the keys, which are named `key0`, `key1` and so on. Arquero
 * sorts null and then NaN before all other values. Where we need another order, an extra sort key goes first to place
 * them.
 */
export function orderedTable(
  scope: Scope,
  keys: readonly Cells[],
  directions: readonly Direction[],
): ArqueroTable {
  const columns: Record<string, Cells> = {};
  const order: ArqueroExpr[] = [];
  for (const [index, key] of keys.entries()) {
    const { descending: reversed, nullsLast } = directions[index];
    if (hasNaN(key) || (reversed !== nullsLast && hasNull(key))) {
      const place = `d.key == null ? ${nullsLast ? 2 : -2} : d.key !== d.key ? ${reversed ? -1 : 1} : 0`;
      columns[`place${index}`] = derived(new scope.Table({ key }), place);
      order.push(`place${index}`);
    }
    columns[`key${index}`] = key;
    order.push(reversed ? descending(`key${index}`) : `key${index}`);
  }
  const table = scope.table(columns);
  return callArquero(() => table.orderby(order));
}
