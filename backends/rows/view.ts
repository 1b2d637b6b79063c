import { commonLength, type ViewedFrame, type Viewer, viewOfCells } from "../../src/backend/index.ts";
import {
  type Columns,
  cellsOfRows,
  copyOtherRows,
  isColumns,
  isOtherRows,
  isRows,
  namesOfRows,
  type Rows,
} from "./native.ts";

function viewRows(given: Rows): ViewedFrame {
  const rows = given.slice();
  const viewOf = (name: string) => viewOfCells(() => cellsOfRows(rows, name));
  return { height: rows.length, columns: namesOfRows(given).map((name) => [name, viewOf(name)]) };
}

function viewColumns(given: Columns): ViewedFrame {
  const columns = Object.entries(given);
  return {
    height: commonLength(columns),
    columns: columns.map(([name, cells]) => [name, viewOfCells(() => cells)]),
  };
}

export const rowsViewer: Viewer = {
  isFrame: (value, demanded) => isRows(value) || isColumns(value) || isOtherRows(value, demanded),
  view: (native) =>
    isColumns(native) ? viewColumns(native) : viewRows(isRows(native) ? native : copyOtherRows(native)),
};
