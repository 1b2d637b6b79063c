// `anyframe/read` loads no library, so it has each column written as an Arrow stream and reads that.
import { once, type ViewedColumn, type Viewer } from "../../src/backend/index.ts";
import { viewOfArrow } from "../arrow-format/cells.ts";
import { columnOfStream } from "../arrow-format/stream.ts";
import { kindOf, type RawFrame, writeIpc } from "./internals.ts";

interface PolarsSeries {
  readonly name: string;
  readonly length: number;
  alias(name: string): { toFrame(): { readonly _df: RawFrame } };
}

function viewOfSeries(series: PolarsSeries): ViewedColumn {
  // A column hides any member of its frame that has the same name, so each gets a frame of its own and a safe name.
  const frame = once(() => series.alias("values").toFrame()._df);
  // Writing the stream copies the column, and the dtype needs none of its rows.
  const { dtype } = viewOfArrow(() => columnOfStream(writeIpc(frame().head(0))));
  const { values } = viewOfArrow(() => columnOfStream(writeIpc(frame())));
  return { dtype, values };
}

export const polarsViewer: Viewer = {
  isFrame: (value) => kindOf(value) === "frame",
  view(frame: Iterable<PolarsSeries>) {
    const columns = [...frame];
    return {
      height: columns[0]?.length ?? 0,
      columns: columns.map((series) => [series.name, viewOfSeries(series)]),
    };
  },
};
