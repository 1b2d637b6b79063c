import type { Workload } from "../workload.ts";
import { flights } from "./flights.ts";
import { groups } from "./groups.ts";
import { orders } from "./orders.ts";
import { sales } from "./sales.ts";

/** What is done to tables every day: work on numbers, times and text. */
export const everyday: readonly Workload[] = [flights, groups, orders, sales];
