// Totals the frame that worker-page.ts sends, with the smaller entry point, and sends the result back.
import * as af from "../../../src/entries/core.ts";
import { buffersOf, type TypedArrayFrame } from "../../../src/entries/typedarray.ts";

addEventListener("message", ({ data }: MessageEvent<TypedArrayFrame>) => {
  const totals = af
    .fromNative(data)
    .groupBy("city")
    .agg({ total: af.col("price").sum(), last: af.col("day").max() })
    .toNative() as TypedArrayFrame;
  postMessage(totals, { transfer: buffersOf(totals) });
});
