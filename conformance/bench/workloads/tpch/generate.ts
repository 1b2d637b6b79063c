// Tables with the shape and distributions that the TPC-H specification describes. This is not dbgen: the values
// differ, money is Float64, and columns that no query reads are left out.
import * as af from "../../../../src/entries/index.ts";
import { Random } from "../../../kit/random.ts";
import { plainTable } from "../workload.ts";

const words = (text: string) => text.split(",");
const REGIONS = words("AFRICA,AMERICA,ASIA,EUROPE,MIDDLE EAST");
const NATIONS = words(
  "ALGERIA,ARGENTINA,BRAZIL,CANADA,EGYPT,ETHIOPIA,FRANCE,GERMANY,INDIA,INDONESIA,IRAN,IRAQ,JAPAN,JORDAN,KENYA," +
    "MOROCCO,MOZAMBIQUE,PERU,CHINA,ROMANIA,SAUDI ARABIA,VIETNAM,RUSSIA,UNITED KINGDOM,UNITED STATES",
);
const REGION_OF_NATION = "0111403322442400012342331";
const TYPES = [
  "STANDARD,SMALL,MEDIUM,LARGE,ECONOMY,PROMO",
  "ANODIZED,BURNISHED,PLATED,POLISHED,BRUSHED",
  "TIN,NICKEL,BRASS,STEEL,COPPER",
].map(words);
const CONTAINERS = ["SM,LG,MED,JUMBO,WRAP", "CASE,BOX,BAG,JAR,PKG,PACK,CAN,DRUM"].map(words);
const COLOURS = ["green", "forest", ...Array.from({ length: 70 }, (_, index) => `shade${index}`)];
const CHATTER = [
  "special",
  "requests",
  "Customer",
  "Complaints",
  ...Array.from({ length: 40 }, (_, index) => `word${index}`),
];
const SEGMENTS = words("AUTOMOBILE,BUILDING,FURNITURE,MACHINERY,HOUSEHOLD");
const PRIORITIES = words("1-URGENT,2-HIGH,3-MEDIUM,4-NOT SPECIFIED,5-LOW");
const INSTRUCTIONS = words("DELIVER IN PERSON,COLLECT COD,NONE,TAKE BACK RETURN");
const MODES = words("REG AIR,AIR,RAIL,SHIP,TRUCK,MAIL,FOB");
const DAYS = Array.from({ length: 2600 }, (_, day) => new Date(Date.UTC(1992, 0, 1 + day)));
const TODAY = 1263;

type At<Value> = (row: number) => Value;
const int = (at: At<number>) => [af.Int32, at] as const;
const float = (at: At<number>) => [af.Float64, at] as const;
const text = (at: At<string>) => [af.String, at] as const;
const day = (at: At<number>) => [af.Date, (row: number) => DAYS[at(row)]] as const;
const serial = int((row) => row + 1);
const named = (stem: string) => text((row) => `${stem}#${String(row + 1).padStart(9, "0")}`);
const retailPrice = (part: number) => (90_000 + (Math.floor(part / 10) % 20_001) + 100 * (part % 1000)) / 100;

/** Scale factor 1 has about 6,000,000 rows in its largest table. */
export function generate(rows: number) {
  const random = new Random(5);
  const [suppliers, customers, parts, orders] = [1, 15, 20, 150].map((share) =>
    Math.ceil((share * rows) / 600),
  );
  const phrase = (choices: string[], length: number) =>
    text(() => Array.from({ length }, () => random.pick(choices)).join(" "));
  const oneOfEach = (lists: string[][]) => text(() => lists.map((list) => random.pick(list)).join(" "));
  const oneOf = (choices: string[]) => text(() => random.pick(choices));
  const between = (least: number, most: number) => int(() => random.whole(least, most));
  const cents = (least: number, most: number) => float(() => random.whole(least, most) / 100);
  const supplierOf = (part: number, which: number) =>
    ((part + which * Math.floor(suppliers / 4)) % suppliers) + 1;
  const party = (prefix: string, stem: string, count: number) => {
    const nations = Array.from({ length: count }, () => random.whole(0, 24));
    return {
      [`${prefix}_name`]: named(stem),
      [`${prefix}_address`]: text(() => `${random.whole(1, 9999)} ${random.pick(COLOURS)} road`),
      [`${prefix}_nationkey`]: int((row) => nations[row]),
      [`${prefix}_phone`]: text((row) => `${nations[row] + 10}-${random.whole(1e8, 1e9 - 1)}`),
      [`${prefix}_acctbal`]: cents(-99_999, 999_999),
      [`${prefix}_comment`]: phrase(CHATTER, 6),
    };
  };

  const ordered = Array.from({ length: orders }, () => random.whole(0, 2405));
  // By chance alone, a small sample would have no order that is large enough for query 18.
  const isBulk = (order: number) => order % 10_000 === 0;
  const lines = ordered.flatMap((orderDay, order) =>
    Array.from({ length: isBulk(order) ? 7 : random.whole(1, 7) }, () => {
      const shipped = orderDay + random.whole(1, 121);
      return {
        order,
        part: random.whole(1, parts),
        quantity: random.whole(isBulk(order) ? 45 : 1, 50),
        shipped,
        received: shipped + random.whole(1, 30),
      };
    }),
  );
  const totals = new Float64Array(orders);
  const statuses = new Array<string>(orders);
  for (const { order, part, quantity, shipped } of lines) {
    const status = shipped > TODAY ? "O" : "F";
    totals[order] += quantity * retailPrice(part);
    statuses[order] = (statuses[order] ?? status) === status ? status : "P";
  }

  return {
    region: plainTable(5, { r_regionkey: int((row) => row), r_name: text((row) => REGIONS[row]) }),
    nation: plainTable(25, {
      n_nationkey: int((row) => row),
      n_name: text((row) => NATIONS[row]),
      n_regionkey: int((row) => Number(REGION_OF_NATION[row])),
    }),
    supplier: plainTable(suppliers, { s_suppkey: serial, ...party("s", "Supplier", suppliers) }),
    customer: plainTable(customers, {
      c_custkey: serial,
      ...party("c", "Customer", customers),
      c_mktsegment: oneOf(SEGMENTS),
    }),
    part: plainTable(parts, {
      p_partkey: serial,
      p_name: phrase(COLOURS, 4),
      p_mfgr: text(() => `Manufacturer#${random.whole(1, 5)}`),
      p_brand: text(() => `Brand#${random.whole(1, 5)}${random.whole(1, 5)}`),
      p_type: oneOfEach(TYPES),
      p_size: between(1, 50),
      p_container: oneOfEach(CONTAINERS),
    }),
    partsupp: plainTable(parts * 4, {
      ps_partkey: int((row) => (row >> 2) + 1),
      ps_suppkey: int((row) => supplierOf((row >> 2) + 1, row % 4)),
      ps_availqty: between(1, 9999),
      ps_supplycost: cents(100, 100_000),
    }),
    orders: plainTable(orders, {
      o_orderkey: int((row) => row * 4 + 1),
      // A third of the customers never order.
      o_custkey: int(() => random.whole(0, Math.floor(customers / 3) - 1) * 3 + random.whole(1, 2)),
      o_orderstatus: text((row) => statuses[row]),
      o_totalprice: float((row) => totals[row]),
      o_orderdate: day((row) => ordered[row]),
      o_orderpriority: oneOf(PRIORITIES),
      o_shippriority: int(() => 0),
      o_comment: phrase(CHATTER, 7),
    }),
    lineitem: plainTable(
      lines.length,
      {
        l_orderkey: int((row) => lines[row].order * 4 + 1),
        l_partkey: int((row) => lines[row].part),
        l_suppkey: int((row) => supplierOf(lines[row].part, random.whole(0, 3))),
        l_quantity: float((row) => lines[row].quantity),
        l_extendedprice: float((row) => lines[row].quantity * retailPrice(lines[row].part)),
        l_discount: cents(0, 10),
        l_tax: cents(0, 8),
        l_returnflag: text((row) => (lines[row].received > TODAY ? "N" : random.pick(["R", "A"]))),
        l_linestatus: text((row) => (lines[row].shipped > TODAY ? "O" : "F")),
        l_shipdate: day((row) => lines[row].shipped),
        l_commitdate: day((row) => ordered[lines[row].order] + random.whole(30, 90)),
        l_receiptdate: day((row) => lines[row].received),
        l_shipinstruct: oneOf(INSTRUCTIONS),
        l_shipmode: oneOf(MODES),
      },
      ["l_returnflag", "l_linestatus"],
    ),
  };
}
