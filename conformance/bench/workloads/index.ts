import { everyday } from "./everyday/index.ts";
import { groupBy } from "./group-by.ts";
import { hardKeys } from "./hard-keys.ts";
import { join } from "./join.ts";
import { tpch } from "./tpch/index.ts";
import type { Workload } from "./workload.ts";

export const workloads: readonly Workload[] = [groupBy, join, tpch, ...everyday, hardKeys];
