// Makes equal expressions, and equal branches of a plan, the same object. Whatever is shared is computed once.

import type { Column } from "../../column/column.ts";
import { isDType } from "../../types/dtypes.ts";
import { isPlainObject } from "../../types/values.ts";
import { fold, postOrder } from "../fold.ts";
import { type Step, stepInputs } from "../steps.ts";
import { callsBack, isTyped, type Typed, typedChildren } from "../typed.ts";
import { mapExprs, mapNodes } from "./expressions.ts";
import { mapSteps } from "./walk.ts";

/** Gives equal things equal keys. What it cannot compare is equal only to itself. */
class Keys {
  private readonly ids = new Map<unknown, number>();
  private readonly exprIds = new Map<Typed, number>();

  id(thing: unknown): number {
    const id = this.ids.get(thing) ?? this.ids.size;
    this.ids.set(thing, id);
    return id;
  }

  ofValue(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : `${typeof value} ${String(value)}`;
    if (Array.isArray(value)) return `[${value.map((item) => this.ofValue(item))}]`;
    if (isDType(value) || value instanceof RegExp) return `#${this.id(`=${value}`)}`;
    if (!isPlainObject(value)) return `#${this.id(value)}`;
    if (isTyped(value)) return `#${this.ofExpr(value)}`;
    return this.ofValue(Object.entries(value));
  }

  ofNode(node: Typed, children: readonly number[]): string {
    switch (node.kind) {
      case "column":
        return `column ${node.name}`;
      case "literal":
        return `literal ${this.ofValue(node.dtype)} ${this.ofColumn(node.column)}`;
      case "series":
        return `series ${this.id(node.slot)}`;
      case "over":
        return `over ${children} ${node.orderBy.map((key) => `${key.descending} ${key.nullsLast}`)}`;
      case "call":
        if (callsBack(node)) return `callback ${this.id({})}`;
        return `call ${node.op} ${children} ${this.ofValue([node.dtype, node.options])}`;
    }
  }

  private ofExpr(expr: Typed): number {
    const unseen = (node: Typed) => (this.exprIds.has(node) ? [] : typedChildren(node));
    return fold(expr, unseen, (node, children: number[]) => {
      const id = this.exprIds.get(node) ?? this.id(this.ofNode(node, children));
      this.exprIds.set(node, id);
      return id;
    });
  }

  private ofColumn(column: Column): string {
    if (column.validity?.[0] === 0) return "null";
    if (column.layout === "text") return this.ofValue(column.dictionary[column.codes[0]]);
    const isNumber = column.layout === "number" || column.layout === "big";
    return isNumber ? this.ofValue(column.values[0]) : `#${this.id(column)}`;
  }
}

/** Keeps the first thing of each key. */
function interned<T>(known: Map<string, T>, key: string, thing: T): T {
  if (!known.has(key)) known.set(key, thing);
  return known.get(key) as T;
}

function share(exprs: readonly Typed[]): Typed[] {
  const keys = new Keys();
  const known = new Map<string, Typed>();
  return mapNodes(exprs, (node) => {
    const children = typedChildren(node).map((child) => keys.id(child));
    return interned(known, keys.ofNode(node, children), node);
  });
}

export function shareExpressions(plan: Step): Step {
  return mapSteps(plan, (step) => mapExprs(step, share));
}

export function shareSubplans(plan: Step): Step {
  if (postOrder([plan], stepInputs).order.every((step) => step.inputs.length < 2)) return plan;
  const keys = new Keys();
  const known = new Map<string, Step>();
  return mapSteps(plan, (step) => {
    // A step's fields follow from its inputs and parameters, except for those of a scan.
    const { inputs, fields, ...parameters } = step;
    const own =
      step.kind === "scan"
        ? [keys.id(step.scan), [...fields.keys()], step.predicate, step.limit]
        : parameters;
    return interned(known, keys.ofValue([inputs.map((input) => keys.id(input)), own]), step);
  });
}
