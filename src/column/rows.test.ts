import * as flechette from "@uwdata/flechette";
import * as af from "anyframe";
import { isFrame, readFrame } from "anyframe/read";
import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";

const people = [
  { name: "Ann", age: 41 },
  { name: "Bo", age: null },
];

class Named {
  constructor(name) {
    this.name = name;
  }
}

class Person extends Named {
  #age;
  constructor({ name, age }) {
    super(name);
    this.#age = age;
  }
  get age() {
    return this.#age;
  }
  greet() {}
}

class Employee extends Person {}

class WithBackingFields {
  constructor({ name, age }) {
    Object.assign(this, { name, _age: age });
  }
  get age() {
    return this._age;
  }
}

class Sealed {
  #row;
  constructor(row) {
    this.#row = row;
  }
  toJSON() {
    return this.#row;
  }
}

function* generated() {
  yield* people;
}

function* refilled() {
  const row = {};
  for (const person of people) yield Object.assign(row, person);
}

/** Sources that can be looked through without using them up. */
const inspectable = {
  "instances with getters": () => people.map((row) => new Person(row)),
  "instances with inherited getters": () => people.map((row) => new Employee(row)),
  "instances with backing fields": () => people.map((row) => new WithBackingFields(row)),
  "instances with only toJSON": () => people.map((row) => new Sealed(row)),
  "a Set": () => new Set(people),
  "Map rows": () => people.map((row) => new Map(Object.entries(row))),
  "rows of several kinds": () => [people[0], new Person(people[1])],
  "rows of apache-arrow": () => arrow.tableFromJSON(people).toArray(),
  "rows of Flechette": () =>
    flechette.tableFromArrays({ name: ["Ann", "Bo"], age: [41, null] }, { useProxy: true }).toArray(),
};

const opaque = {
  "a generator": generated,
  "a generator that refills one object": refilled,
  "the values of a Map": () => new Map(people.map((row) => [row.name, row])).values(),
  "an iterable that can be read once": () => {
    const rows = generated();
    return { [Symbol.iterator]: () => rows };
  },
};

const rowsOf = (frame) => frame.rows({ named: true });

describe.each(Object.entries({ ...inspectable, ...opaque }))("%s", (kind, make) => {
  test("are read by fromNative, fromDicts and readFrame", () => {
    expect(rowsOf(af.fromNative(make()))).toStrictEqual(people);
    expect(rowsOf(af.fromDicts(make()))).toStrictEqual(people);
    expect(readFrame(make()).rows()).toStrictEqual(people);
  });

  test("take a schema", () => {
    for (const from of [af.fromNative, af.fromDicts]) {
      const frame = from(make(), { schema: { age: af.Int32 } });
      expect([frame.schema.get("age"), frame.toDict().age]).toEqual([af.Int32, [41, null]]);
    }
  });

  test("come back as an array of plain rows, whether or not anything was computed", () => {
    expect(af.fromNative(make()).toNative()).toStrictEqual(people);
    expect(af.agnostic((frame) => frame.head(1))(make())).toStrictEqual([people[0]]);
  });

  test("reach an agnostic function as they are after its first argument", () => {
    const setting = make();
    expect(af.agnostic((_, later) => later === setting)(people, setting)).toBe(true);
    expect(rowsOf(af.fromNative(setting))).toEqual(people);
  });

  test("are not used up by a question about them", () => {
    const source = make();
    const isKnown = kind in inspectable;
    expect([af.isIntoDataFrame(source), isFrame(source)]).toEqual([isKnown, isKnown]);
    expect(af.fromNative(source, { passThrough: true }) === source).toBe(!isKnown);
    expect(() => af.fromNative(source, { seriesOnly: true })).toThrow(/seriesOnly/);
    expect(rowsOf(af.fromNative(source))).toEqual(people);
  });
});

test("an instance's toJSON does not replace its public fields", () => {
  class Visit {
    _id = 1;
    at = new Date(0);
    toJSON() {
      return { at: "redacted" };
    }
  }
  expect(rowsOf(af.fromDicts([new Visit()]))).toEqual([{ _id: 1, at: new Date(0) }]);
});

test("a schema reaches the members that are otherwise left out", () => {
  const frame = af.fromDicts([new WithBackingFields(people[0])], {
    schema: { _age: af.Int8, toString: af.String },
  });
  expect(rowsOf(frame)).toEqual([{ name: "Ann", age: 41, _age: 41, toString: null }]);
});

test("Map rows keep the order of any names", () => {
  const names = ["b", "2", "__proto__", "1"];
  const rows = [new Map(names.map((name, index) => [name, index]))];
  for (const frame of [af.fromNative(rows), af.fromDicts(rows)])
    expect([frame.columns, frame.rows()]).toEqual([names, [[0, 1, 2, 3]]]);
});

test("the lists and structs in rows of apache-arrow are plain, and its decimals are refused", () => {
  const rows = [{ toJSON: 1, tags: [1, 2], place: { x: 1.5 } }];
  const tableOf = (options) => af.fromDicts(rows, { backend: "arrow", ...options }).toNative();
  expect(rowsOf(af.fromNative(tableOf().toArray()))).toStrictEqual(rows);
  const withDecimal = tableOf({ schema: { toJSON: af.Decimal(9, 2) } });
  expect(() => af.fromNative(withDecimal.toArray())).toThrow(/row 0.*decimal.*pass the table/);
});

test("no rows make an empty frame", () => {
  expect(af.fromNative(new Set(), { schema: { a: af.Int8 } }).shape).toEqual([0, 1]);
  expect(af.fromDicts([].values()).shape).toEqual([0, 0]);
});

test.each([
  [[{ a: 1 }, 2], /item 1 is 2, not a row/],
  [[new Person(people[0]), null], /item 1 is null, not a row; filter it out/],
  [new Set([[1, 2]]), /item 0 is an array of length 2.*fromMatrix/],
  [[new Date(0)], /item 0 is 1970.*not a row/],
  [[af.col("a")], /item 0 is an instance of .*not a row/],
  [new Map([["a", { b: 1 }]]), /values\(\).*fromDict/],
  [[new Map([[1, 2]])], /row 0 has the key 1/],
  [[new (class Opaque {})()], /Opaque has no fields, getters or toJSON/],
  [(async function* () {})(), /for await/],
])("refuses source %#, and says why", (source, message) => {
  expect(() => af.fromNative(source)).toThrow(af.UnsupportedError);
  expect(() => af.fromNative(source)).toThrow(message);
  expect(() => af.fromDicts(source)).toThrow(af.InvalidOperationError);
  expect(() => af.fromDicts(source)).toThrow(message);
});

test("stops at the first item of a generator that is not a row", () => {
  function* naturals() {
    for (let n = 0; ; n++) yield n;
  }
  expect(() => af.fromNative(naturals())).toThrow(/item 0 is 0, not a row; use newSeries/);
});

test("a getter that throws is our error", () => {
  class Unloaded {
    get posts() {
      throw new Error("posts are not loaded");
    }
  }
  expect(() => af.fromNative([new Unloaded()])).toThrow(af.ComputeError);
  expect(() => af.fromNative([new Unloaded()])).toThrow(
    /row 0, an instance of Unloaded.*posts are not loaded/,
  );
});
