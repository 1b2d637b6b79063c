// Reads stored expressions and queries. Everything goes through the checks that a method call goes through.

import { Slot } from "../../column/slot.ts";
import { InvalidOperationError, inContext, LimitError, ParseError } from "../../types/errors.ts";
import { isPlainObject, show } from "../../types/values.ts";
import { storedZone } from "../../types/zone-names.ts";
import { type CallName, type ExprNode, makeNode, type Renaming, type Rules, ruleNode } from "../nodes.ts";
import { operations } from "../operations/index.ts";
import * as option from "../options.ts";
import { listOf, parseOptions, string } from "../options.ts";
import { applyVerb, type Query } from "../query.ts";
import { rewrites } from "../rewrites/index.ts";
import type { Selector } from "../selectors.ts";
import { type VerbName, verbs } from "../verbs/index.ts";
import { arrayOf, EXPR_FORMAT, entryAt, malformed, PLAN_FORMAT, VERSION } from "./format.ts";
import { loadColumn, loadValue, mapMembers } from "./values.ts";

const rules: Rules = { ...operations, ...rewrites };
const anything: option.Parser<unknown> = (value) => value;
const text = { text: string };

const selectorSpecs: Record<Selector["by"], option.Spec> = {
  all: {},
  names: { names: listOf(string) },
  indices: { indices: listOf(option.number) },
  exclusion: { names: listOf(string) },
  pattern: { pattern: option.checked("a RegExp", (value) => value instanceof RegExp) },
  dtypes: { dtypes: listOf(option.dtype) },
  kinds: { kinds: listOf(string) },
  datetime: {
    timeUnits: listOf(option.oneOf("ms", "us", "ns")),
    timeZones: listOf((zone, name) => (zone === null ? null : storedZone(string(zone, name)))),
  },
};

const renamingSpecs: Record<Exclude<Renaming["how"], "map">, option.Spec> = {
  alias: text,
  prefix: text,
  suffix: text,
  keep: {},
  toLowercase: {},
  toUppercase: {},
};

function objectOf(json: unknown): Record<string, unknown> {
  if (isPlainObject(json)) return json;
  throw malformed("an object", json);
}

function nameIn<Name extends string>(
  table: Readonly<Record<Name, unknown>>,
  name: unknown,
  what: string,
): Name {
  if (typeof name === "string" && Object.hasOwn(table, name)) return name as Name;
  throw malformed(`the name of ${what}`, name);
}

function loadOptions(json: unknown, nodes: readonly ExprNode[]): Record<string, unknown> {
  const options = mapMembers(objectOf(json === undefined ? {} : json), (value) => loadValue(value, nodes));
  return "timeZone" in options ? { ...options, timeZone: storedZone(options.timeZone) } : options;
}

function loadNode(json: unknown, nodes: readonly ExprNode[]): ExprNode {
  const { kind, ...members } = objectOf(json);
  const read = <S extends option.Spec>(spec: S, given = members) => parseOptions(String(kind), spec, given);
  const node = (index: unknown) => entryAt(nodes, index);
  const list = (indices: unknown) => arrayOf(indices).map(node);
  const stored = { dtype: anything, values: anything };
  switch (kind) {
    case "column":
      return makeNode({ kind, ...read({ name: string }) });
    case "literal": {
      const { dtype, values, flexible } = read({ ...stored, flexible: option.boolean });
      return makeNode({ kind, column: loadColumn(dtype, arrayOf(values, 1)), flexible });
    }
    case "series": {
      const { dtype, values, name } = read({ ...stored, name: string });
      const column = loadColumn(dtype, values);
      return makeNode({ kind, name, slot: Slot.of(column), length: column.length });
    }
    case "selector": {
      const spec = selectorSpecs[nameIn(selectorSpecs, members.by, "a selector")];
      return makeNode({
        kind,
        selector: read({ by: string, ...spec }, loadOptions(members, [])) as Selector,
      });
    }
    case "combination": {
      const { how, args } = read({ how: option.oneOf("and", "or", "sub"), args: anything });
      const sides = list(arrayOf(args, 2));
      if (sides.some((side) => side.kind !== "selector" && side.kind !== "combination"))
        throw malformed("two selectors", args);
      return makeNode({ kind, how, args: sides });
    }
    case "rename": {
      const spec = renamingSpecs[nameIn(renamingSpecs, members.how, "a renaming")];
      const { expr, ...renaming } = read({ expr: node, how: string, ...spec });
      return makeNode({ kind, expr, renaming: renaming as Renaming });
    }
    case "over":
      return makeNode({
        kind,
        ...read({ expr: node, partitionBy: list, orderBy: list, ...option.sortDirections }),
      });
    case "call": {
      const { op, args, options } = read({ op: string, args: list, options: anything });
      // `aggregatePrefixes` holds a resolved expression, which only `cumulativeEval` may make.
      const rule = Object.hasOwn(rules, op) && rules[op as CallName];
      if (!rule || op === "aggregatePrefixes") throw malformed("the name of an operation", op);
      return ruleNode(op as CallName, rule, args, loadOptions(options, nodes));
    }
    default:
      throw malformed("a kind of node", kind);
  }
}

/** Runs `read`, and reports any error other than a LimitError as a ParseError at `where`. */
function parsing<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof LimitError) throw inContext(error, where);
    throw new ParseError(`${where}: ${(error as Error).message}`, { cause: error });
  }
}

function loadDocument<S extends option.Spec>(owner: string, json: unknown, format: string, spec: S) {
  if (typeof json !== "string")
    throw new InvalidOperationError(`${owner}: expected JSON text, got ${show(json)}`);
  const { entries, rest } = parsing(owner, () => {
    const { format: found, version, nodes, ...members } = objectOf(JSON.parse(json));
    if (found !== format) throw malformed(`the format "${format}"`, found);
    if (version !== VERSION) throw malformed(`version ${VERSION}`, version);
    return { entries: arrayOf(nodes), rest: parseOptions("the document", spec, members) };
  });
  const nodes: ExprNode[] = [];
  for (const entry of entries)
    nodes.push(parsing(`${owner}: node ${nodes.length}`, () => loadNode(entry, nodes)));
  return { nodes, rest };
}

function lastOf<T>(owner: string, entries: readonly T[]): T {
  if (entries.length === 0) throw new ParseError(`${owner}: the document is empty`);
  return entries[entries.length - 1];
}

export function loadExpr(json: unknown): ExprNode {
  return lastOf("deserializeExpr", loadDocument("deserializeExpr", json, EXPR_FORMAT, {}).nodes);
}

function loadVerb(json: unknown, queries: readonly Query[], nodes: readonly ExprNode[]) {
  const entry = parseOptions("a verb", { verb: string, inputs: anything, params: anything }, json);
  const verb: VerbName = nameIn(verbs, entry.verb, "a verb");
  const { inputs: count = 1, params: spec } = verbs[verb];
  const inputs = arrayOf(entry.inputs, count === "many" ? undefined : count).map((at) =>
    entryAt(queries, at),
  );
  if (inputs.length === 0) throw malformed("an input", entry.inputs);
  return { verb, inputs, params: parseOptions(verb, spec, loadOptions(entry.params, nodes)) };
}

/** A verb that does not suit the sources raises the error that it would if it were called on them. */
export function loadPlan(json: unknown, sources: readonly Query[]): Query {
  const owner = "deserializePlan";
  const spec = { sources: option.wholeFrom(1), queries: (entries: unknown) => arrayOf(entries) };
  const { nodes, rest } = loadDocument(owner, json, PLAN_FORMAT, spec);
  if (rest.sources !== sources.length)
    throw new InvalidOperationError(
      `${owner}: the plan has ${rest.sources} source(s), got ${sources.length}`,
    );
  const queries: Query[] = [];
  for (const entry of rest.queries) {
    const loaded = parsing(`${owner}: query ${queries.length}`, () =>
      "source" in objectOf(entry)
        ? parseOptions("a source", { source: (index: unknown) => entryAt(sources, index) }, entry)
        : loadVerb(entry, queries, nodes),
    );
    queries.push(
      "source" in loaded
        ? loaded.source
        : applyVerb(loaded.verb, verbs[loaded.verb], loaded.inputs, loaded.params),
    );
  }
  return lastOf(owner, queries);
}
