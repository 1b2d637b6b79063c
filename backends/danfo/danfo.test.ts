import * as dfd from "danfojs";
import { describe, expect, it } from "vitest";
import { observeSteps } from "../../src/backend/index.ts";
import * as af from "../../src/entries/index.ts";

const { col } = af;
const labelled = () => new dfd.DataFrame({ g: ["u", "v", "u"], x: [3, 1, 2] }, { index: ["p", "q", "r"] });

it("gives frames and series of the package's own classes, which add its file methods", () => {
  const series = af.fromNative(labelled()).getColumn("x").toNative();
  expect(series).toBeInstanceOf(dfd.Series);
  expect(af.fromNative(series).toFrame().toNative()).toBeInstanceOf(dfd.DataFrame);
  expect(af.getNativeNamespace(labelled().iloc({ rows: [0] })).DataFrame).toBe(dfd.DataFrame);
});

describe.each(["auto", "native"])("with the %s engine", (engine) => {
  const wrap = (frame) => af.fromNative(frame, { engine });

  it("takes the index along with the rows", () => {
    const result = wrap(labelled())
      .sort("x")
      .filter(col("x").gt(1))
      .withColumns({ y: col("x").mul(2) })
      .toNative();
    expect(result.index).toEqual(["r", "p"]);
    expect(result.values).toEqual([
      ["u", 2, 4],
      ["u", 3, 6],
    ]);
    expect(
      wrap(new dfd.DataFrame({ x: [3, 1, 2] }))
        .tail(2)
        .toNative().index,
    ).toEqual([1, 2]);
  });

  it("numbers new rows from 0", () => {
    expect(wrap(labelled()).groupBy("g").agg(af.sum("x")).toNative().index).toEqual([0, 1]);
  });

  it("numbers repeated rows from 0, since labels must be distinct", () => {
    const relabelled = af.maybeSetIndex(wrap(labelled()), "x");
    for (const df of [wrap(labelled()), relabelled])
      expect(df.gather([2, 2]).toNative().index).toEqual([0, 1]);
    expect(relabelled.gather([2, 0]).toNative().index).toEqual([2, 3]);
  });

  it("wraps a Series, with its name and index", () => {
    const series = wrap(labelled().column("x"));
    const result = series.add(0.1).toNative();
    expect([result.columns, result.index, result.values]).toEqual([["x"], ["p", "q", "r"], [3.1, 1.1, 2.1]]);
    expect(series.toFrame().toNative().shape).toEqual([3, 1]);
  });

  it("keeps the tags of untouched columns, and infers dtypes from the values", () => {
    const df = wrap(new dfd.DataFrame({ digits: ["1", "2"], x: [1, 2] }));
    expect(df.schema.dtypes()).toEqual([af.String, af.Float64]);
    const result = df.withColumns({ half: col("x").div(2), big: col("x").gt(1) }).toNative();
    expect(result.dtypes).toEqual(["int32", "int32", "float32", "boolean"]);
  });
});

describe("Danfo's own code", () => {
  it("runs what it gets right, without borrowing", () => {
    const result = af
      .fromNative(labelled(), { borrow: false })
      .withColumns({ y: col("x").mul(col("x")).sub(col("x").min()) })
      .filter(col("y").ge(0))
      .drop("x")
      .head(3)
      .groupBy("g")
      .agg({ sum: af.sum("y"), mean: af.mean("y"), min: af.min("y"), max: af.max("y"), n: col("y").count() });
    expect(result.rows()).toEqual([
      ["u", 11, 5.5, 3, 8, 2],
      ["v", 0, 0, 0, 0, 1],
    ]);
  });

  it("is not used by default, nor on nulls", () => {
    const reasons = [];
    const stop = observeSteps((record) => reasons.push(record.reason));
    af.fromNative(labelled()).select(col("x").add(1));
    af.fromNative(new dfd.DataFrame({ x: [1, null] }), { engine: "native" }).select(col("x").add(1));
    stop();
    expect(reasons).toEqual(["the typedarray engine is faster", "Danfo miscomputes null"]);
  });
});

describe("internals", () => {
  const fieldsOf = ({ $config, ...fields }) => fields;

  it("builds the same frame and series as Danfo's constructors", () => {
    const df = af.fromNative(labelled()).head(3);
    expect(fieldsOf(df.toNative())).toEqual(fieldsOf(labelled()));
    expect(fieldsOf(df.getColumn("x").toNative())).toEqual(fieldsOf(labelled().column("x")));
    expect(df.toNative().x.sum()).toBe(6);
    expect(df.toNative().sortValues("x").index).toEqual(["q", "r", "p"]);
  });

  it("shares no array with the input", () => {
    const input = labelled();
    const result = af.fromNative(input).select("x").toNative();
    result.x = [0, 0, 0];
    result.index[0] = "changed";
    expect(fieldsOf(input)).toEqual(fieldsOf(labelled()));
  });

  it("reads the rows, since Danfo's concat leaves its input's columns too long", () => {
    const input = labelled();
    dfd.concat({ dfList: [input, labelled()], axis: 0 });
    expect(af.fromNative(input).getColumn("x").toList()).toEqual([3, 1, 2]);
  });

  it("reads a frame in low-memory mode", () => {
    const input = new dfd.DataFrame({ x: [1, 2] }, { config: { lowMemoryMode: true } });
    expect(af.fromNative(input).toDict()).toEqual({ x: [1, 2] });
  });

  it.each(["values", "index", "constructor", "$data", "$isSeries"])("handles a column named %s", (name) => {
    const input = new dfd.DataFrame([[2], [1]], { columns: [name] });
    const result = af.fromNative(input).sort(name).toNative();
    expect([result.columns, result.index, result.values]).toEqual([[name], [1, 0], [[1], [2]]]);
  });
});
