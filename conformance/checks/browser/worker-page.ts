// Sends a frame to a Worker, and shows what comes back and what is left behind.
import * as af from "../../../src/entries/index.ts";
import { buffersOf, type TypedArrayFrame } from "../../../src/entries/typedarray.ts";

const sales = af.fromDict(
  {
    city: ["Oslo", "Lima", "Oslo", null],
    price: ["1.50", "2.25", "3.00", "4.00"],
    day: ["2024-02-29", "2024-03-01", "2024-03-02", null],
  },
  { schema: { price: af.Decimal(9, 2), day: af.Date } },
);
const sent = sales.clone().toNative() as TypedArrayFrame;
const buffers = buffersOf(sent);
const bytesOf = () => buffers.reduce((bytes, buffer) => bytes + buffer.byteLength, 0);
const bytesBefore = bytesOf();

const worker = new Worker("worker.js", { type: "module" });
worker.onerror = ({ message }) => reportError(new Error(message));
worker.onmessage = ({ data }: MessageEvent<TypedArrayFrame>) => {
  const totals = af.fromNative(data) as af.DataFrame;
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify({
    bytesBefore,
    bytesAfter: bytesOf(),
    lastType: String(totals.schema.get("last")),
    totals: totals.rows(),
    kept: sales.getColumn("price").toList(),
  });
};
worker.postMessage(sent, buffers);
