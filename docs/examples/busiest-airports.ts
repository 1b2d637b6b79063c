import * as af from "anyframe";

const { col } = af;

/** Each state's busiest airport, and how its long flights fare. It knows no dataframe library. */
export const busiestAirports = af.agnostic((flights, airports: af.DataFrame) =>
  flights
    .filter(col("distance").gt(500))
    .withColumns({ late: col("delay").gt(15) })
    .join(airports.select("iata", "city", "state"), { leftOn: "origin", rightOn: "iata" })
    .groupBy("state", "origin", "city")
    .agg({ flights: af.len(), delay: col("delay").mean(), late: col("late").mean() })
    .withColumns({ share: col("flights").div(col("flights").sum().over("state")) })
    .filter(col("flights").eq(col("flights").max().over("state")))
    .sort("flights", "origin", { descending: [true, false] })
    .head(10),
);
