// The five join questions of the db-benchmark. A tenth of each side's keys is missing from the other.
import * as dfd from "danfojs";
import * as af from "../../../src/entries/index.ts";
import { Random } from "../../kit/random.ts";
import { plainTable, type Query, type Workload } from "./workload.ts";

function generate(rows: number, nullShare: number) {
  const random = new Random(2);
  const sizes = [Math.max(Math.ceil(rows / 1e6), 10), Math.max(Math.ceil(rows / 1e3), 20), rows];
  const pools = sizes.map((size) => {
    const spare = Math.ceil(size / 10);
    const keys = random.shuffled(Array.from({ length: size + spare }, (_, index) => index + 1));
    return { left: keys.slice(0, size), right: keys.slice(spare) };
  });
  const table = (level: number, side: "left" | "right", measure: string) => {
    const ids = pools.slice(0, level + 1).map(({ [side]: pool }, index) => {
      const values =
        index === level
          ? random.shuffled(pool)
          : Array.from({ length: sizes[level] }, () => random.pick(pool));
      return side === "left" ? values.map((value) => (random.fraction() < nullShare ? null : value)) : values;
    });
    const numbers = ids.map((values, index) => [`id${index + 1}`, [af.Int32, (row: number) => values[row]]]);
    const labels = ids.map((values, index) => [
      `id${index + 4}`,
      [af.String, (row: number) => values[row] && `id${values[row]}`],
    ]);
    const measured = [measure, [af.Float64, () => random.whole(0, 1e8) / 1e6]];
    const keys = labels.map(([name]) => String(name));
    return plainTable(sizes[level], Object.fromEntries([...numbers, ...labels, measured]), keys);
  };
  return {
    x: table(2, "left", "v1"),
    small: table(0, "right", "v2"),
    medium: table(1, "right", "v2"),
    big: table(2, "right", "v2"),
  };
}

const shared: Record<string, string[]> = {
  small: ["id1", "id4"],
  medium: ["id1", "id2", "id4", "id5"],
  big: ["id1", "id2", "id3", "id4", "id5", "id6"],
};

function question(name: string, right: string, on: string, how: "inner" | "left"): Query {
  const clashing = shared[right]
    .filter((column) => column !== on)
    .map((column) => `r.${column} AS ${column}_right`);
  return {
    name,
    anyframe: (tables) => tables.x.join(tables[right], { on, how }),
    sql: `SELECT x.*, ${clashing}, v2 FROM x ${how} JOIN ${right} r USING (${on})`,
    polars: (tables) => tables.x.join(tables[right], { on, how, suffix: "_right" }),
    arquero: (tables) =>
      tables.x.join(tables[right], on, undefined, { left: how === "left", suffix: ["", "_right"] }),
    danfo: (tables) => dfd.merge({ left: tables.x, right: tables[right], on: [on], how }),
  };
}

const queries = [
  question("q1", "small", "id1", "inner"),
  question("q2", "medium", "id2", "inner"),
  question("q3", "medium", "id2", "left"),
  question("q4", "medium", "id5", "inner"),
  question("q5", "big", "id3", "inner"),
];

export const join: Workload = { name: "join", generate, queries };
