import * as af from "anyframe";
import { readIpc, writeIpc } from "anyframe/io";
import * as arrow from "apache-arrow";
import { expect, test } from "vitest";

const zoneOf = (name) => af.Datetime("ms", name).timeZone;
const noon = (backend) => af.fromDict({ at: [new Date("2024-07-01T12:00Z")] }, { backend });

const ALIASES =
  `Asia/Kolkata Asia/Calcutta Europe/Kyiv US/Eastern US/East-Indiana Etc/UTC Etc/GMT+0 Etc/GMT-14 GMT UTC
  GB-Eire NZ-CHAT W-SU EST5EDT CST6CDT CET EST ROK Japan Australia/ACT Australia/NSW America/Knox_IN
  America/Argentina/ComodRivadavia America/Argentina/Buenos_Aires Mexico/BajaSur Antarctica/McMurdo`.split(
    /\s+/,
  );

test("a name of the IANA database is kept, and in any other case becomes that name", () => {
  for (const name of [...ALIASES, ...Intl.supportedValuesOf("timeZone")])
    expect([name, name.toLowerCase(), name.toUpperCase()].map(zoneOf)).toEqual([name, name, name]);
});

test("an abbreviation with one meaning becomes its zone", () => {
  expect(["JST", "PST"].map(zoneOf)).toEqual(["Asia/Tokyo", "America/Los_Angeles"]);
});

test.each(["BST", "AST", "ist", "CST"])("%s is refused as ambiguous", (zone) => {
  for (const use of [
    () => zoneOf(zone),
    () => noon().select(af.col("at").dt.replaceTimeZone(zone)),
    () => noon().select(af.col("at").dt.convertTimeZone(zone)),
    () => af.selectors.datetime({ timeZone: zone }),
  ]) {
    expect(use).toThrow(af.InvalidOperationError);
    expect(use).toThrow(/is ambiguous.*IANA name/);
  }
});

test.each(["typedarray", "polars"])(
  "%s computes in, selects by and writes the canonical name",
  async (backend) => {
    const frame = af
      .fromNative(noon(backend), { engine: "native" })
      .select(af.col("at").dt.replaceTimeZone("europe/paris"))
      .select(af.selectors.datetime({ timeZone: "EUROPE/PARIS" }));
    expect(frame.toDict()).toEqual({ at: [new Date("2024-07-01T10:00Z")] });
    expect(arrow.tableFromIPC(await writeIpc(frame)).schema.fields[0].type.timezone).toBe("Europe/Paris");
  },
);

test.each([
  ["BST", "Asia/Dhaka", 18],
  ["europe/paris", "Europe/Paris", 14],
])(
  "%s in a stored expression or a file means %s, as it did when it was written",
  async (typed, zone, hour) => {
    const at = af.col("at");
    const instant = at.dt.replaceTimeZone("UTC");
    const stored = (expr) => af.deserializeExpr(expr.serialize().replaceAll("Asia/Tokyo", typed));
    const moved = noon().select(stored(instant.dt.convertTimeZone("Asia/Tokyo")));
    const cast = noon().select(stored(instant.cast(af.Datetime("ms", "Asia/Tokyo"))));
    const selected = moved.select(stored(af.selectors.datetime({ timeZone: "Asia/Tokyo" })));
    const column = arrow.vectorFromArray(
      [Date.parse("2024-07-01T12:00Z")],
      new arrow.TimestampMillisecond(typed),
    );
    const file = await readIpc(arrow.tableToIPC(new arrow.Table({ at: column }), "file"));
    for (const frame of [moved, cast, selected, file]) {
      expect(frame.schema.get("at").timeZone).toBe(zone);
      expect(frame.select(at.dt.hour()).item()).toBe(hour);
    }
  },
);
