// A frame stays as it is, whatever the caller does to the data that it came from.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { buffersOf } from "anyframe/backends/typedarray";
import { readFrame } from "anyframe/read";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import * as dfd from "danfojs";
import { describe, expect, test } from "vitest";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

async function areFreed(references) {
  // A WeakRef holds its target until the end of the turn in which it was made.
  await new Promise((resolve) => setTimeout(resolve));
  gc();
  return references.every((reference) => reference.deref() === undefined);
}

const columnsOf = () => ({ n: [1, 2, 3], s: ["a", "b", "c"] });

/** Each gives a native frame, and the arrays behind it that its owner can reach. */
const sources = {
  rows() {
    const rows = af.fromDict(columnsOf()).toBackend("rows").toNative();
    return { native: rows, arrays: [rows] };
  },
  columns() {
    const columns = columnsOf();
    return { native: columns, arrays: Object.values(columns) };
  },
  Arquero() {
    const columns = columnsOf();
    return { native: aq.table(columns), arrays: Object.values(columns) };
  },
  "filtered Arquero"() {
    const columns = { n: [0, 1, 2, 3], s: ["", "a", "b", "c"] };
    return { native: aq.table(columns).filter("d.n > 0"), arrays: Object.values(columns) };
  },
  Danfo() {
    const native = new dfd.DataFrame(columnsOf());
    return { native, arrays: [native.values, native.index] };
  },
};

const changes = {
  reversed: (array) => array.reverse(),
  extended: (array) => array.unshift(array.at(-1)),
  emptied: (array) => array.splice(0),
};

const results = [
  [(df) => df.filter(af.col("n").gt(1)), { n: [2, 3], s: ["b", "c"] }],
  [(df) => df.withColumns({ m: af.col("n").mul(2) }), { ...columnsOf(), m: [2, 4, 6] }],
  [(df) => df.head(1), { n: [1], s: ["a"] }],
  [(df) => df.groupBy("s").agg(af.sum("n")), { s: ["a", "b", "c"], n: [1, 2, 3] }],
  [(df) => df.getColumn("s").toFrame(), { s: ["a", "b", "c"] }],
  [(df) => af.concat([df, df]).tail(4), { n: [3, 1, 2, 3], s: ["c", "a", "b", "c"] }],
  [(df) => df.toBackend("typedarray"), columnsOf()],
];

describe.each(Object.entries(sources))("%s", (_, make) => {
  test.each(Object.entries(changes))("a result stays when the source is %s", (_, change) => {
    for (const [derive, expected] of results) {
      for (const schema of [undefined, { n: af.Int32, s: af.String }]) {
        const { native, arrays } = make();
        const result = derive(af.fromNative(native, { schema }));
        arrays.forEach(change);
        expect(result.toDict()).toEqual(expected);
        expect(af.fromNative(result.toNative()).toDict()).toEqual(expected);
      }
    }
  });
});

test("changing what toNative gave does not reach the next call", () => {
  const doubled = (native) => af.fromNative(native).withColumns({ m: af.col("n").mul(2) });
  const expected = { ...columnsOf(), m: [2, 4, 6] };
  const arraysOf = {
    rows: (rows) => [rows],
    columns: Object.values,
    Arquero: (table) => Object.values(table.data()),
    Danfo: (frame) => [frame.values],
  };
  for (const [name, arrays] of Object.entries(arraysOf)) {
    const result = doubled(sources[name]().native);
    for (const array of arrays(result.toNative())) array.pop();
    expect(af.fromNative(result.toNative()).toDict()).toEqual(expected);
  }
});

test("wrapping columns reads none of their values", () => {
  const unreadable = new Proxy([1], {
    get: (array, key) => (key === "0" ? expect.unreachable() : array[key]),
  });
  expect(af.fromNative({ a: unreadable }).shape).toEqual([1, 1]);
  expect(af.fromNative(aq.table({ a: unreadable })).shape).toEqual([1, 1]);
});

test("wrapped columns ignore rows that are added, and refuse to go on without some", () => {
  const columns = columnsOf();
  const [longer, shorter] = [af.fromNative(columns), af.fromNative(columns)];
  columns.n.push(4);
  expect(longer.sort("n").toDict()).toEqual(columnsOf());
  columns.s.pop();
  expect(() => shorter.sort("n")).toThrow(/column "s" has lost rows since it was wrapped/);
});

test("rows that are picked from a typed array stay when it is sorted", () => {
  for (const nativeOf of [(columns) => columns, aq.table]) {
    const n = Float64Array.of(3, 1, 2);
    const result = af.fromNative(nativeOf({ n, s: ["c", "a", "b"] })).filter(af.col("n").gt(1));
    n.sort();
    expect(af.fromNative(result.toNative()).toDict()).toEqual({ n: [3, 2], s: ["c", "b"] });
  }
});

const cuts = {
  collect: (df) => df.lazy().collect(),
  collectSync: (df) => df.lazy().collectSync(),
  clone: (df) => df.clone(),
};

describe.each(Object.entries(cuts))("%s", (_, cut) => {
  test("keeps its values when a row changes, at any depth", async () => {
    const rowOf = () => ({ n: 1, at: new Date(0), bytes: Uint8Array.of(1), more: { tags: ["x"] } });
    const row = rowOf();
    const result = await cut(af.fromNative([row]));
    row.n = 2;
    row.at.setTime(5);
    row.bytes[0] = 2;
    row.more.tags.push("y");
    expect(result.toNative()).toEqual([rowOf()]);
    expect(result.getColumn("more").toList()).toEqual([{ tags: ["x"] }]);
  });

  test("keeps its values when a shared buffer is written to", async () => {
    for (const nativeOf of [(columns) => columns, aq.table, arrow.makeTable, flechette.tableFromArrays]) {
      const n = Int32Array.of(1, 2);
      const result = await cut(af.fromNative(nativeOf({ n })).withColumns({ m: af.col("n").cast(af.Int64) }));
      n.fill(0);
      expect(result.toDict()).toEqual({ n: [1, 2], m: [1, 2] });
    }
  });

  test("keeps the dtype that the whole source had, and carries a column that has none", async () => {
    const loop = {};
    loop.self = loop;
    const rows = [
      { a: null, loop },
      { a: "x", loop },
    ];
    const result = await cut(af.fromNative(rows).head(1));
    rows[0].loop = null;
    expect(result.getColumn("a").dtype).toBe(af.String);
    expect(result.toNative()[0].loop).toBe(loop);
  });

  const held = {
    ...sources,
    Arrow() {
      const n = Float64Array.of(1, 2, 3);
      return { native: arrow.tableFromArrays({ ...columnsOf(), n }), arrays: [n.buffer] };
    },
    Flechette() {
      const native = flechette.tableFromArrays(columnsOf());
      return { native, arrays: [native.getChild("n").data[0].values.buffer] };
    },
    engine() {
      const native = af.fromDict(columnsOf()).toNative();
      return { native, arrays: [native.columns[0].values.buffer] };
    },
  };

  test.each(Object.entries(held))("lets %s be freed", async (_, make) => {
    const start = () => {
      const { native, arrays } = make();
      const parts = [native, ...arrays, ...arrays.flat().filter((part) => typeof part === "object")];
      return [cut(af.fromNative(native).head(1)), parts.map((part) => new WeakRef(part))];
    };
    const [pending, references] = start();
    const result = await pending;
    expect(await areFreed(references)).toBe(true);
    expect(af.fromNative(result.toNative()).toDict()).toEqual({ n: [1], s: ["a"] });
  });
});

test.each(["rows", "danfo", "arquero", "typedarray", "arrow", "flechette"])(
  "appending and trimming on %s keeps only the last rows",
  async (backend) => {
    const payloads = [];
    const tickOf = (tick) => {
      const row = { tick, label: `tick ${tick}`, at: new Date(tick) };
      payloads.push(new WeakRef(row.at));
      return af.fromNative([row]).toBackend(backend);
    };
    let frame = tickOf(0);
    for (let tick = 1; tick < 1500; tick++) frame = af.concat([frame, tickOf(tick)]).tail(100);
    expect(await areFreed(payloads.slice(1, 1300))).toBe(true);
    const last = Array.from({ length: 100 }, (_, row) => 1400 + row);
    expect(af.fromNative(frame.toNative()).getColumn("tick").toList()).toEqual(last);
    const labels = frame.select("label").toBackend("typedarray").toNative().columns[0];
    expect(labels.dictionary.length).toBeLessThanOrEqual(202);
  },
);

test("appending and trimming on polars keeps few chunks", () => {
  let frame = af.fromDict({ tick: [0] }, { backend: "polars" });
  for (let tick = 1; tick < 60; tick++) frame = af.concat([frame, af.fromDict({ tick: [tick] })]).tail(50);
  expect(frame.toNative().nChunks()).toBeLessThanOrEqual(16);
  expect(frame.getColumn("tick").toList()).toEqual(Array.from({ length: 50 }, (_, row) => 10 + row));
});

describe("the engine's native frame", () => {
  const schema = {
    id: af.Int64,
    text: af.String,
    size: af.Enum(["S", "L"]),
    price: af.Decimal(9, 2),
    at: af.Datetime("ms", "Europe/Paris"),
    lap: af.Duration("ns"),
    pair: af.Array(af.Int8, 2),
    more: af.List(af.Struct({ day: af.Date, bytes: af.Binary })),
  };
  const data = {
    id: [2n ** 60n, null],
    text: ["é", null],
    size: ["L", null],
    price: ["1.50", null],
    at: [new Date(1), null],
    lap: [2, null],
    pair: [[1, 2], null],
    more: [[{ day: new Date(0), bytes: Uint8Array.of(7) }], null],
  };

  test("survives a transfer, which leaves the frame that it was cloned from whole", () => {
    const frame = af.fromDict(data, { schema });
    const native = frame.clone().toNative();
    const buffers = buffersOf(native);
    const received = structuredClone(native, { transfer: buffers });
    expect(native.columns[3].values.length).toBe(0);
    for (const each of [af.fromNative(received), frame]) {
      expect(each.schema.equals(new af.Schema(schema))).toBe(true);
      expect(each.reverse().reverse().toDict({ bigint: true })).toEqual(data);
    }
    expect(readFrame(received).column("price")).toEqual(data.price);
  });

  test("survives a transfer with text that is held as bytes, and takes along only its own", async () => {
    const text = Array.from({ length: 2000 }, (_, row) => (row === 1 ? null : `né ${row}`));
    const table = new arrow.Table({ text: arrow.vectorFromArray(text, new arrow.Utf8()) });
    const whole = af.fromNative(table).toBackend("typedarray").toNative();
    expect(whole.columns[0].utf8).toBeDefined();
    const native = (await af.fromNative(whole).lazy().head(3).collect()).toNative();
    expect(native.columns[0].utf8.bytes.buffer.byteLength).toBeLessThan(100);
    for (const sent of [native, af.fromNative(whole).clone().toNative()]) {
      const received = af.fromNative(structuredClone(sent, { transfer: buffersOf(sent) }));
      expect(received.getColumn("text").toList()).toEqual(text.slice(0, sent.height));
    }
    expect(af.fromNative(whole).getColumn("text").toList()).toEqual(text);
  });

  test("survives a structured clone as a series", () => {
    const series = af.newSeries("price", data.price, schema.price);
    expect(af.fromNative(structuredClone(series.toNative())).toList()).toEqual(data.price);
  });

  test("is refused with a dtype that this version lacks", () => {
    const native = structuredClone(af.fromDict({ a: [1] }).toNative());
    native.columns[0].dtype.kind = "Float8";
    expect(() => af.fromNative(native)).toThrow(/"Float8" is not a dtype/);
    expect(() => buffersOf([])).toThrow(af.UnsupportedError);
  });
});
