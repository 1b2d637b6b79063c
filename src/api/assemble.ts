// Makes an edition: gives its classes the methods of its families, and gathers their rules.

import type { Runtime } from "../backend/runtime.ts";
import type { Rules } from "../plan/nodes.ts";
import type { Operations } from "../plan/typed.ts";
import { guardMethods } from "./arguments.ts";
import { refuseEagerMembers } from "./eager-members.ts";
import { type Classes, covers, type Edition, type Verbs } from "./edition.ts";
import { GroupBy } from "./group-by.ts";
import { type Call, type Methods, Namespace } from "./methods/base.ts";
import { NameMethods } from "./namespaces/name.ts";
import { hasNode } from "./operands.ts";
import { SelectorMethods } from "./selector.ts";
import { findState, type State } from "./state.ts";
import type { Host } from "./types/expr.ts";
import type { EditionName } from "./types/wrappers.ts";
import { ThenMethods, When } from "./when.ts";

/** A class that is never instantiated: it only holds methods, written out and documented. */
interface MethodClass {
  readonly prototype: object;
}

const NAMESPACES = ["str", "dt", "list", "struct", "cat"] as const;

/** Who gets methods. "values" stands for Expr and Series, and "frames" for DataFrame and LazyFrame. */
type Receiver = keyof Classes | "values" | "frames" | "GroupBy" | (typeof NAMESPACES)[number];

/** What a family brings to the API. */
export interface ApiPart {
  readonly methods?: { readonly [Name in Receiver]?: readonly MethodClass[] };
  readonly operations?: object;
  readonly rewrites?: object;
  readonly verbs?: object;
}

function mixIn(target: MethodClass, sources: readonly MethodClass[]): void {
  for (const { prototype } of sources) {
    guardMethods(prototype);
    for (const key of Reflect.ownKeys(prototype)) {
      if (key === "constructor") continue;
      if (Object.hasOwn(target.prototype, key)) throw new TypeError(`two families define ${String(key)}`);
      Object.defineProperty(target.prototype, key, Object.getOwnPropertyDescriptor(prototype, key) as object);
    }
  }
}

/** A class with the getter of a namespace such as `.str`, or none if no family has methods for it. */
function namespaceGetter(name: string, methods: readonly MethodClass[]): MethodClass[] {
  if (methods.length === 0) return [];
  class Members extends Namespace<Host> {}
  mixIn(Members, methods);
  class Getter {
    get [name]() {
      const receiver = this as unknown as Methods<Host>;
      return new Members(receiver.call.bind(receiver) as Call);
    }
  }
  return [Getter];
}

/** Makes `instanceof` hold for the wrappers of every copy of anyframe, such as its ESM and CommonJS builds. */
function recogniseInstances(edition: Edition): void {
  const ofKind = (kind: State["kind"]) => (value: unknown) => {
    const state = findState(value);
    return state?.kind === kind && covers(state.home.runtime, edition);
  };
  const tests: Record<keyof Classes, (value: unknown) => boolean> = {
    Expr: (value) => hasNode(value) && !findState(value) && covers(Object(value).edition, edition),
    Series: ofKind("series"),
    DataFrame: ofKind("frame"),
    LazyFrame: ofKind("lazy"),
  };
  for (const [name, value] of Object.entries(tests))
    Object.defineProperty(edition[name as keyof Classes], Symbol.hasInstance, { value });
}

export function assemble(
  name: EditionName,
  classes: Classes,
  families: readonly ApiPart[],
  runtime: Omit<Runtime, "operations">,
): Edition {
  for (const { prototype } of [...Object.values(classes), GroupBy, NameMethods, When])
    guardMethods(prototype);
  const methodsFor = (receiver: Receiver) => families.flatMap((family) => family.methods?.[receiver] ?? []);
  const getters = NAMESPACES.flatMap((namespace) => namespaceGetter(namespace, methodsFor(namespace)));
  for (const receiver of ["Expr", "Series"] as const)
    mixIn(classes[receiver], [...methodsFor("values"), ...getters, ...methodsFor(receiver)]);
  for (const receiver of ["DataFrame", "LazyFrame"] as const)
    mixIn(classes[receiver], [...methodsFor("frames"), ...methodsFor(receiver)]);
  refuseEagerMembers(classes);

  class Groups extends GroupBy {}
  mixIn(Groups, methodsFor("GroupBy"));

  class Selector extends classes.Expr {}
  mixIn(Selector, [SelectorMethods]);
  class Then extends classes.Expr {}
  mixIn(Then, [ThenMethods]);

  const merged = (table: "operations" | "rewrites" | "verbs") =>
    Object.assign({}, ...families.map((family) => family[table]));
  const operations: Operations = merged("operations");
  const rules: Rules = { ...operations, ...merged("rewrites") };
  const verbs: Verbs = merged("verbs");
  const edition = { name, ...classes, Selector, Then, GroupBy: Groups, operations, rules, verbs, ...runtime };
  recogniseInstances(edition);
  return edition;
}
