import { type Viewer, viewOfCells } from "../../src/backend/index.ts";
import { viewOfArrow } from "../arrow-format/cells.ts";
import { type ArqueroTable, isArqueroTable } from "./library.ts";
import { nativeColumns } from "./native.ts";

export const arqueroViewer: Viewer = {
  isFrame: isArqueroTable,
  view: (table: ArqueroTable) => ({
    height: table.numRows(),
    columns: nativeColumns(table).map(({ name, rows, cells, arrow }) => [
      name,
      arrow ? viewOfArrow(arrow, rows) : viewOfCells(cells),
    ]),
  }),
};
