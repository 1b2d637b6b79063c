// Prints, as JSON, what no case exercises. It needs a process of its own, since cases call methods as they load.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { operations } from "../../../src/backend/index.ts";
import * as af from "../../../src/entries/index.ts";
import { rewrites } from "../../../src/plan/rewrites/index.ts";
import { verbs } from "../../../src/plan/verbs/index.ts";
import { usageOf } from "./usage.ts";

/** By function, since Expr and Series have the same ones, and so do DataFrame and LazyFrame. */
const uncalled = new Map<unknown, string>();
const watched = new Set<object>([Object.prototype]);

function watchMembers(instance: object): void {
  for (
    let owner = Object.getPrototypeOf(instance);
    !watched.has(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    watched.add(owner);
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const part = descriptor.get ? "get" : "value";
      const original = descriptor[part];
      if (key === "constructor" || typeof original !== "function") continue;
      uncalled.set(original, `${owner.constructor.name}.${key}`);
      function spy(this: unknown, ...args: unknown[]) {
        uncalled.delete(original);
        return original.apply(this, args);
      }
      Object.defineProperty(owner, key, { ...descriptor, [part]: spy });
    }
  }
}

const frame = af.fromDict({ a: [1] });
const expr = af.col("a");
const when = af.when(expr.gt(0));
const namespaces = [expr.str, expr.dt, expr.list, expr.struct, expr.cat, expr.name];
const others = [
  frame.lazy(),
  frame.getColumn("a"),
  frame.groupBy("a"),
  frame.schema,
  af.selectors.all(),
  when,
  when.then(1),
];
for (const instance of [frame, expr, ...namespaces, ...others]) watchMembers(instance);

const { cases } = await import("../../cases/index.ts");
const usage = usageOf(cases);
const planned = [
  ...Object.keys({ ...operations, ...rewrites }),
  ...Object.keys(verbs).map((name) => `frame.${name}`),
];

// The exports of a module cannot be replaced, so calls of functions are looked for in the source.
const folder = join(import.meta.dirname, "../../cases");
const source = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => readFileSync(join(folder, file), "utf8"))
  .join("\n")
  .replace(/const \{([^}]*)\} = af;/g, (_, names: string) => names.replace(/\w+/g, "af.$&"));
const unmentioned = (module: object, prefix: string) =>
  Object.entries(module)
    .filter(([name, value]) => typeof value === "function" && /^[a-z]/.test(name))
    .map(([name]) => name)
    .filter((name) => !new RegExp(`\\b(${prefix})\\.${name}\\b`).test(source));

console.log(
  JSON.stringify([
    ...planned.filter((name) => !usage.has(name)),
    ...uncalled.values(),
    ...unmentioned(af, "af").map((name) => `af.${name}`),
    ...unmentioned(af.selectors, "selectors|cs").map((name) => `selectors.${name}`),
  ]),
);
