// The page: a dropped or chosen file becomes a summary table and a histogram of each numeric column.
import * as Plot from "@observablehq/plot";
import type * as af from "anyframe";
import { readCsv, readJson, readNdjson, readParquet } from "anyframe/io";
import { histogram, summarize } from "./profiler.ts";

const status = document.querySelector("#status") as HTMLElement;
const report = document.querySelector("#report") as HTMLElement;
const chooser = document.querySelector("input") as HTMLInputElement;
const bar = document.querySelector("progress") as HTMLProgressElement;
const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

function tableOf(df: af.DataFrame): HTMLTableElement {
  const table = document.createElement("table");
  const heading = table.createTHead().insertRow();
  for (const name of df.columns) heading.appendChild(document.createElement("th")).textContent = name;
  const body = table.createTBody();
  for (const values of df.rows()) {
    const row = body.insertRow();
    for (const value of values)
      row.insertCell().textContent = typeof value === "number" ? numbers.format(value) : String(value ?? "");
  }
  return table;
}

function chartOf(df: af.DataFrame, name: string): Element {
  const bins = histogram(df, name, 20).rows({ named: true });
  return Plot.plot({
    width: 380,
    height: 150,
    marginBottom: 36,
    x: { label: name },
    y: { label: null, grid: true, ticks: 4, tickFormat: "~s" },
    marks: [
      Plot.rectY(bins, { x1: "from", x2: "to", y: "count", fill: "#4269d0", insetLeft: 1 }),
      Plot.ruleY([0]),
    ],
  });
}

function readerOf(name: string) {
  if (/\.parquet$/i.test(name)) return readParquet;
  if (/\.(ndjson|jsonl)(\.gz)?$/i.test(name)) return readNdjson;
  return /\.json(\.gz)?$/i.test(name) ? readJson : readCsv;
}

function onProgress({ bytes, totalBytes }: af.FileProgress): void {
  if (totalBytes) bar.value = bytes / totalBytes;
}

/** Aborts the read of the previous file, so that two never share the page. */
let reading = new AbortController();

async function show(file: File | undefined): Promise<void> {
  if (!file) return;
  reading.abort();
  reading = new AbortController();
  const { signal } = reading;
  status.textContent = `Reading ${file.name}…`;
  report.replaceChildren();
  bar.value = 0;
  bar.hidden = false;
  try {
    const df = await readerOf(file.name)(file, { onProgress, signal });
    const numeric = df.columns.filter((name) => df.schema.get(name)?.isNumeric());
    report.replaceChildren(tableOf(summarize(df)), ...numeric.map((name) => chartOf(df, name)));
    status.textContent = `${file.name}: ${numbers.format(df.shape[0])} rows`;
  } catch (error) {
    if (signal.aborted) return;
    status.textContent = `Cannot profile ${file.name}: ${(error as Error).message}`;
  }
  bar.hidden = true;
}

chooser.addEventListener("change", () => show(chooser.files?.[0]));
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  show(event.dataTransfer?.files[0]);
});
