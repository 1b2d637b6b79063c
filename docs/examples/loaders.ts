// Flights and airports from vega-datasets, as each library loads them. Those without a reader start from rows.
import { createReadStream, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as flechette from "@uwdata/flechette";
import { readCsv, readJson } from "anyframe/io";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import * as dfd from "danfojs";
import pl from "nodejs-polars";

const pathOf = (file: string) =>
  fileURLToPath(new URL(`../../node_modules/vega-datasets/data/${file}`, import.meta.url));
const [flights, airports] = [pathOf("flights-20k.json"), pathOf("airports.csv")];
const flightRows = (): Record<string, unknown>[] => JSON.parse(readFileSync(flights, "utf8"));
const airportRows = async () => (await readCsv(airports)).rows({ named: true });
const byColumn = (rows: Record<string, unknown>[]) =>
  Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));

// Danfo hands its options to Papa Parse, though its types do not say so.
const asText = { header: true, dynamicTyping: false, frameConfig: {} };

export const loaders: Record<string, () => Promise<[flights: object, airports: object]>> = {
  typedarray: async () => [
    (await readJson(flights)).toNative() as object,
    (await readCsv(airports)).toNative() as object,
  ],
  "nodejs-polars": async () => [
    pl.readJSON(flights, { format: "json" }),
    pl.readCSV(airports, { quoteChar: '"' }),
  ],
  // Left to guess, Arquero would read the airport "0E0" as the number 0.
  Arquero: async () => [
    await aq.loadJSON(flights, {}),
    await aq.loadCSV(airports, { parse: { iata: String } }),
  ],
  // Under Node, Danfo's JSON reader takes only web addresses, and its CSV reader only a stream.
  Danfo: async () => [new dfd.DataFrame(flightRows()), await dfd.readCSV(createReadStream(airports), asText)],
  "Apache Arrow": async () => [arrow.tableFromJSON(flightRows()), arrow.tableFromJSON(await airportRows())],
  Flechette: async () => [
    flechette.tableFromArrays(byColumn(flightRows())),
    flechette.tableFromArrays(byColumn(await airportRows())),
  ],
  "plain rows": async () => [flightRows(), await airportRows()],
};
