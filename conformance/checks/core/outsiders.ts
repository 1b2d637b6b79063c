// Gives `anyframe/core` a marker in place of each member that only `anyframe` has. Cases make their expressions as
// they load, so a marker on Expr makes an expression, which leaves its mark when a frame resolves it.
import { edition } from "../../../src/entries/core/classes.ts";
import * as core from "../../../src/entries/core.ts";
import { edition as fullEdition } from "../../../src/entries/full/classes.ts";
import { ruleNode } from "../../../src/plan/nodes.ts";

let used = false;

/** Whether a marker was used since the last call. */
export function usedOtherMembers(): boolean {
  const answer = used;
  used = false;
  return answer;
}

export function outsider(): never {
  used = true;
  throw new Error("not in anyframe/core");
}

export function outsiderExpr(): object {
  used = true;
  return new edition.Expr(ruleNode("sin", { arity: 0, expand: outsider }, []));
}

function membersOf(object: object): string[] {
  return object === Object.prototype
    ? []
    : [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
}

function markMissing(own: object, full: object, marker: () => unknown): void {
  const present = membersOf(own);
  for (const name of membersOf(full).filter((member) => !present.includes(member))) {
    const isNamespace = Object.getOwnPropertyDescriptor(full, name)?.get !== undefined;
    const namespace = new Proxy({}, { get: (_, member) => (member === "fields" ? marker() : marker) });
    Object.defineProperty(own, name, { value: isNamespace ? namespace : marker });
  }
}

markMissing(edition.Expr.prototype, fullEdition.Expr.prototype, outsiderExpr);
for (const name of ["Series", "DataFrame", "LazyFrame", "GroupBy"] as const)
  markMissing(edition[name].prototype, fullEdition[name].prototype, outsider);

// Some options of the members that `anyframe/core` has call a rule that it lacks.
for (const [name, rule] of Object.entries(fullEdition.rules)) {
  if (!(name in edition.rules))
    Object.assign(edition.rules, { [name]: { ...rule, split: undefined, expand: outsider } });
}

const refused = (value: unknown) => (value === undefined ? value : outsider());
Object.assign(edition.verbs.join?.params ?? {}, {
  coalesce: refused,
  nullsEqual: refused,
  validate: refused,
});

const fullExpr = new fullEdition.Expr(() => outsider()) as typeof coreExpr;
const coreExpr = core.col("a");
for (const namespace of ["str", "dt"] as const) {
  const [own, full] = [coreExpr, fullExpr].map((expr) => Object.getPrototypeOf(expr[namespace]));
  markMissing(own, full, function (this: { call(op: string): unknown }) {
    // A namespace is the same for an Expr and a Series, and only a Series computes at once.
    return this.call("isNull") instanceof core.Expr ? outsiderExpr() : outsider();
  });
}
