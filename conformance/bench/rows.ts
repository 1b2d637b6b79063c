// Plain rows in and plain rows out, against the loops that one would write by hand.
import assert from "node:assert/strict";
import * as af from "../../src/entries/index.ts";
import type { Measurement } from "./queries.ts";
import { race } from "./timing.ts";

interface Order {
  readonly id: number;
  readonly customer: number;
  readonly city: string;
  readonly quantity: number;
  readonly price: number;
  readonly paid: boolean;
}

interface Customer {
  readonly customer: number;
  readonly name: string;
  readonly tier: string;
}

export interface RowTables {
  readonly orders: Order[];
  readonly customers: Customer[];
}

export function rowTables(rows: number): RowTables {
  let state = 1;
  const below = (bound: number) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const cities = Array.from({ length: 50 }, (_, city) => `city ${city}`);
  const customerCount = Math.ceil(rows / 10);
  return {
    orders: Array.from({ length: rows }, (_, id) => ({
      id,
      customer: below(customerCount),
      city: cities[below(cities.length)],
      quantity: 1 + below(9),
      // Quarters add up exactly, in any order.
      price: below(40_000) / 4,
      paid: below(2) === 1,
    })),
    customers: Array.from({ length: customerCount }, (_, customer) => ({
      customer,
      name: `customer ${customer}`,
      tier: ["basic", "plus", "gold"][below(3)],
    })),
  };
}

interface RowQuery {
  anyframe(tables: RowTables): unknown;
  /** Gives new objects too. It spells out their keys, which is several times as fast as spreading a row. */
  byHand(tables: RowTables): unknown;
}

function copyOf({ id, customer, city, quantity, price, paid }: Order): Order {
  return { id, customer, city, quantity, price, paid };
}

export const rowQueries: Readonly<Record<string, RowQuery>> = {
  filter: {
    anyframe: ({ orders }) => af.fromNative(orders).filter(af.col("price").gt(5000)).toNative(),
    byHand({ orders }) {
      const kept = [];
      for (const order of orders) if (order.price > 5000) kept.push(copyOf(order));
      return kept;
    },
  },
  derive: {
    anyframe: ({ orders }) =>
      af
        .fromNative(orders)
        .withColumns({ total: af.col("price").mul(af.col("quantity")) })
        .toNative(),
    byHand: ({ orders }) =>
      orders.map(({ id, customer, city, quantity, price, paid }) => {
        return { id, customer, city, quantity, price, paid, total: price * quantity };
      }),
  },
  sort: {
    anyframe: ({ orders }) => af.fromNative(orders).sort("price").toNative(),
    byHand: ({ orders }) => orders.map(copyOf).sort((a, b) => a.price - b.price),
  },
  group: {
    anyframe: ({ orders }) =>
      af
        .fromNative(orders)
        .groupBy("city")
        .agg({ total: af.sum("price"), orders: af.len() })
        .toNative(),
    byHand({ orders }) {
      const groups = new Map<string, { city: string; total: number; orders: number }>();
      for (const { city, price } of orders) {
        const group = groups.get(city);
        if (group === undefined) {
          groups.set(city, { city, total: price, orders: 1 });
        } else {
          group.total += price;
          group.orders++;
        }
      }
      return [...groups.values()];
    },
  },
  join: {
    anyframe: ({ orders, customers }) =>
      af.fromNative(orders).join(af.fromNative(customers), { on: "customer" }).toNative(),
    byHand({ orders, customers }) {
      const byKey = new Map<number, Customer>();
      for (const row of customers) byKey.set(row.customer, row);
      const joined = [];
      for (const { id, customer, city, quantity, price, paid } of orders) {
        const match = byKey.get(customer);
        if (match)
          joined.push({ id, customer, city, quantity, price, paid, name: match.name, tier: match.tier });
      }
      return joined;
    },
  },
};

/** V8 slows down code that has seen objects of more than four shapes, as ours would have in a real program. */
export function showManyShapes(): void {
  for (let shape = 0; shape < 200; shape++) {
    const [key, value] = [`key ${shape % 10}`, `value ${shape % 10}`];
    const frame = af.fromNative(Array.from({ length: 20 }, (_, row) => ({ [key]: `${row}`, [value]: row })));
    frame.sort(value).toNative();
    frame.withColumns({ [`next ${key}`]: af.col(value).add(1) }).toNative();
    frame.groupBy(key).agg(af.sum(value)).toNative();
  }
}

/** Every run works through this many rows, in as many calls as that takes. */
const ROWS_A_RUN = 200_000;

export async function* measureRows(rounds: number): AsyncGenerator<Measurement> {
  showManyShapes();
  for (const rows of [1000, ROWS_A_RUN]) {
    const tables = rowTables(rows);
    const repeated = (call: (tables: RowTables) => unknown) => () => {
      for (let done = rows; done < ROWS_A_RUN; done += rows) call(tables);
      return call(tables);
    };
    for (const [query, { anyframe, byHand }] of Object.entries(rowQueries)) {
      const contenders = [
        { name: "on rows", run: repeated(anyframe) },
        { name: "by hand", run: repeated(byHand) },
      ];
      const ms = await race(contenders, rounds, (_, result) => assert.deepEqual(result, byHand(tables)));
      yield { workload: "rows", query, rows, nullShare: 0, ms };
    }
  }
}
