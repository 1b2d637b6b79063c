import { Frame } from "../../backend/frame.ts";
import { computeFrame } from "../../backend/run.ts";
import { takeRows } from "../../column/table.ts";
import { callNode } from "../../plan/nodes.ts";
import { resolveExprs } from "../../plan/resolve.ts";
import { select } from "../../plan/verbs/columns.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import type { Fields } from "../../types/fields.ts";
import { dataFrameOf, editionOf, exprOf } from "../edition.ts";
import { nodeKey } from "../operands.ts";
import type { Expr } from "../types/wrappers.ts";
import { withAskedColumns } from "./asked-columns.ts";
import { rowNumbers } from "./partition.ts";

/** The rows whose positions an expression picks. Columns keep their native values. */
export function rowsAt<Result>(given: Frame, pick: (positions: Expr) => Expr): Result {
  const { home } = given;
  const picked = pick(exprOf(editionOf(home), callNode("rowIndex", [])));
  const resolve = (fields: Fields) => resolveExprs([picked[nodeKey]], fields);
  const frame = withAskedColumns(given, resolve);
  const outputs = resolve(frame.fields);
  if (outputs.length !== 1) throw new InvalidOperationError("gather: the indices must be one column");
  const [positions] = computeFrame(select(frame.asSource(), outputs), home).table().slots.values();
  const column = positions.read();
  return dataFrameOf(new Frame(home, takeRows(frame.table(), rowNumbers(column), column.validity !== null)));
}
