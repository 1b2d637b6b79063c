// Turns typed expressions into terms, or refuses them. It touches no data.
import {
  foldAll,
  operations,
  type SortKey,
  type Typed,
  type TypedCall,
  type TypedOver,
  type TypedSeries,
  takeRows,
  typedChildren,
  UnsupportedError,
} from "../../src/backend/index.ts";
import { type Cells, cellsOfColumn, cellsOfSlot, guardsOfCells, isComputable } from "./cells.ts";
import { groupsOf, orderedTable } from "./keys.ts";
import { rowsOf } from "./library.ts";
import { lowerings } from "./lowerings/index.ts";
import { Scope } from "./scope.ts";
import { computed, constant, guarded, guardsOf, ordered, type Term } from "./terms.ts";

/** Arquero's compiler recurses once for each operand of a chain. */
const MOST_ARGUMENTS = 250;

/**
 * The children to lower in the same grouping as the node. That leaves out the expression inside `over`, which has its
 * own groups, and the candidates of `isIn`, which its lowering reads directly.
 */
function operandsOf(node: Typed): readonly Typed[] {
  if (node.kind === "call" && node.op === "isIn") return node.args.slice(0, 1);
  return node.kind === "over" ? typedChildren(node).slice(1) : typedChildren(node);
}

/** The terms of expressions. `inGroups` says that they are inside `agg` or `over`. */
export function lowerAll(exprs: readonly Typed[], inGroups = false): Term[] {
  return foldAll(exprs, operandsOf, (node, args: Term[]) => {
    if (!isComputable(node.dtype)) throw new UnsupportedError(`Arquero does not compute on ${node.dtype}`);
    switch (node.kind) {
      case "literal":
        return constant(cellsOfColumn(node.column)[0]);
      case "column":
        return guarded(
          computed("row", [], (scope) => scope.column(node.name)),
          ...guardsOfCells(node.dtype),
        );
      case "series":
        if (inGroups) throw new UnsupportedError("a Series inside groups");
        return lowerSeries(node);
      case "over":
        if (inGroups) throw new UnsupportedError("over inside groups");
        return lowerOver(node, args);
      default:
        return lowerCall(node, args);
    }
  });
}

export function lowerSortKeys(keys: readonly SortKey[]): Term[] {
  return lowerAll(keys.map(({ expr }) => expr)).map((term, index) => ordered(term, keys[index].expr.dtype));
}

function lowerSeries({ length, slot, dtype }: TypedSeries): Term {
  const reason = "a Series of another length";
  const term = computed("row", [], ({ data }) => {
    if (length !== data.height) throw new UnsupportedError(reason);
    return cellsOfSlot(slot);
  });
  return guarded(term, reason, ...guardsOfCells(dtype));
}

function lowerCall(call: TypedCall, args: Term[]): Term {
  const lowering = lowerings[call.op] as ((args: Term[], call: TypedCall) => Term | undefined) | undefined;
  const lacksRows = operations[call.op].kind !== "elementwise" && args.length > 0 && args[0].level !== "row";
  const term = lacksRows || args.length > MOST_ARGUMENTS ? undefined : lowering?.(args, call);
  if (term) return term;
  const dtypes = [...new Set(call.args.map(({ dtype }) => String(dtype)))].join(", ");
  throw new UnsupportedError(
    `Arquero has no exact ${call.op}${lowering ? ` for this use on ${dtypes}` : ""}`,
  );
}

function lowerOver({ expr, partitionBy, orderBy }: TypedOver, keyTerms: Term[]): Term {
  const [inner] = lowerAll([expr], true);
  const split = partitionBy.length;
  const args = keyTerms.map((term, index) =>
    index < split ? term : ordered(term, orderBy[index - split].expr.dtype),
  );
  const term = computed("row", args, (scope, keys) => {
    const { Table, data } = scope;
    const groups = groupsOf(Table, keys.slice(0, split));
    if (orderBy.length === 0) return scope.grouped(groups).cells(inner);
    // Physically sort the rows by `orderBy` first, because a window function such as `rank` sets the table's order
    // itself.
    const rows = rowsOf(orderedTable(scope, keys.slice(split), orderBy));
    const moved = groups && { ...groups, keys: groups.keys.map((_, i) => groups.keys[rows[i]]) };
    return putBack(new Scope(Table, takeRows(data, rows), moved).cells(inner), rows);
  });
  return guarded(term, ...guardsOf([inner]));
}

function putBack(cells: Cells, rows: Int32Array): Cells {
  const placed = new Array<unknown>(rows.length);
  for (let i = 0; i < rows.length; i++) placed[rows[i]] = cells[i];
  return placed;
}
