// Gives a DataFrame to Observable Plot as it is.
import * as Plot from "@observablehq/plot";
import * as af from "../../../src/entries/index.ts";

const totals = af
  .fromDict({ city: ["Oslo", "Lima", "Oslo", "Pune"], rain: [10, 20, 30, 80] })
  .groupBy("city")
  .agg(af.sum("rain"));

document.body.append(
  Plot.plot({
    height: 200,
    marginTop: 20,
    marginBottom: 20,
    y: { domain: [0, 80] },
    marks: [Plot.barY(totals, { x: "city", y: "rain", ariaLabel: "city" })],
  }),
);
