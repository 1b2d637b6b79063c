// The dtype of each node of a Parquet schema, and the levels that place its values.
import type { SchemaElement, SchemaTree } from "hyparquet";
import * as dt from "../../types/dt.ts";
import type { DType, TimeUnit } from "../../types/dtypes.ts";
import { checkDepth, MAX_DTYPE_DEPTH } from "../../types/limits.ts";
import { integerType, isTextual } from "../../types/traits.ts";

interface Levels {
  /** The definition level from which a value is not null. */
  readonly defined: number;
  /** The definition level from which an entry is a row here, and not an empty or null list further out. */
  readonly exists: number;
  /** How many lists lie around it. */
  readonly depth: number;
}

export interface Node extends Levels {
  readonly dtype: DType;
  /** One for a list, one a field for a struct, none for a leaf. */
  readonly children: readonly Node[];
  /** The schema from its root to here. */
  readonly path: readonly SchemaTree[];
  /** Whether a Duration is stored in seconds, which no dtype counts in. */
  readonly inSeconds?: boolean;
}

export const UNIT_NAMES = { ms: "MILLIS", us: "MICROS", ns: "NANOS" } as const;

/** The unit of a time or timestamp. */
export function unitOf({ logical_type: logical, converted_type: converted }: SchemaElement): TimeUnit {
  const name = logical && "unit" in logical ? logical.unit : converted?.split("_")[1];
  return name === "MILLIS" ? "ms" : name === "MICROS" ? "us" : "ns";
}

/** `hint` is the dtype in the file's Arrow schema, which tells what Parquet's own types cannot. */
function leafType(element: SchemaElement, hint: DType | undefined): DType {
  const { type, logical_type: logical, converted_type: converted = "" } = element;
  const is = (name: string) =>
    logical?.type === name || converted === name || converted.startsWith(`${name}_`);
  if (is("NULL")) return dt.Null;
  if (is("DECIMAL")) {
    const { precision = 38, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
    return hint?.kind === "Int128" ? hint : precision > 38 ? dt.String : dt.Decimal(precision, scale);
  }
  if (is("DATE")) return dt.Date;
  if (is("TIME")) return dt.Time;
  if (is("TIMESTAMP") || type === "INT96") {
    // The format defines the legacy TIMESTAMP_MILLIS and TIMESTAMP_MICROS as UTC.
    const isInstant = logical?.type === "TIMESTAMP" ? logical.isAdjustedToUTC : type !== "INT96";
    return dt.Datetime(unitOf(element), hint?.kind === "Datetime" ? hint.timeZone : isInstant ? "UTC" : null);
  }
  if (["STRING", "UTF8", "ENUM", "JSON", "UUID"].some(is)) return hint && isTextual(hint) ? hint : dt.String;
  if (element.type_length === 16 && hint?.kind === "Int128") return hint;
  if (type === "INT64" && hint?.kind === "Duration") return hint;
  if (logical?.type === "INTEGER") return integerType(logical.bitWidth, logical.isSigned);
  if (is("INT") || is("UINT")) return integerType(Number(converted.split("_")[1]), is("INT"));
  if (is("FLOAT16")) return dt.Float32;
  const plain: Record<string, DType> = {
    BOOLEAN: dt.Boolean,
    INT32: dt.Int32,
    INT64: dt.Int64,
    FLOAT: dt.Float32,
    DOUBLE: dt.Float64,
  };
  return plain[type ?? ""] ?? dt.Binary;
}

function listNode(
  path: readonly SchemaTree[],
  levels: Levels,
  hint: DType | undefined,
  item: (levels: Levels, hint?: DType) => Node,
): Node {
  const inside = { defined: levels.defined + 1, exists: levels.defined + 1, depth: levels.depth + 1 };
  const child = item(inside, hint && "inner" in hint ? hint.inner : undefined);
  const dtype = hint?.kind === "Array" ? dt.Array(child.dtype, hint.size) : dt.List(child.dtype);
  return { ...levels, path, dtype, children: [child] };
}

/** The node for the last element of `path`, whose own repetition `levels` already counts. */
function valueNode(path: readonly SchemaTree[], levels: Levels, hint: DType | undefined): Node {
  checkDepth(path.length, 2 * MAX_DTYPE_DEPTH + 2, "the schema");
  const { element, children } = path[path.length - 1];
  if (children.length === 0) return { ...levels, path, dtype: leafType(element, hint), children: [] };
  const [repeated] = children;
  const annotation = element.logical_type?.type ?? element.converted_type ?? "";
  if (
    /^(LIST|MAP)/.test(annotation) &&
    children.length === 1 &&
    repeated.element.repetition_type === "REPEATED"
  ) {
    // Older writers have no level between the list and its items.
    const wrapsItem =
      annotation === "LIST" &&
      repeated.children.length === 1 &&
      !/^array$|_tuple$/.test(repeated.element.name);
    return listNode(path, levels, hint, (inside, inner) =>
      wrapsItem
        ? fieldNode([...path, repeated, repeated.children[0]], inside, inner)
        : valueNode([...path, repeated], inside, inner),
    );
  }
  const hints = hint?.kind === "Struct" ? hint.fields : [];
  const fields = children.map((child, index) => fieldNode([...path, child], levels, hints[index]?.dtype));
  const dtype = dt.Struct(fields.map((field, index) => [children[index].element.name, field.dtype] as const));
  return { ...levels, path, dtype, children: fields };
}

export function fieldNode(path: readonly SchemaTree[], outer: Levels, hint: DType | undefined): Node {
  const repetition = path[path.length - 1].element.repetition_type;
  if (repetition === "REPEATED")
    return listNode(path, outer, hint, (inside, inner) => valueNode(path, inside, inner));
  return valueNode(path, { ...outer, defined: outer.defined + (repetition === "REQUIRED" ? 0 : 1) }, hint);
}

export function leavesOf(node: Node): Node[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

/** The same tree with some of its leaves replaced, and the dtypes above them to match. */
export function withLeaves(node: Node, replaced: ReadonlyMap<Node, Node>): Node {
  if (node.children.length === 0) return replaced.get(node) ?? node;
  const children = node.children.map((child) => withLeaves(child, replaced));
  const { dtype } = node;
  if (dtype.kind === "Struct")
    return {
      ...node,
      children,
      dtype: dt.Struct(dtype.fields.map(({ name }, at) => [name, children[at].dtype] as const)),
    };
  const inner = children[0].dtype;
  return { ...node, children, dtype: dtype.kind === "Array" ? dt.Array(inner, dtype.size) : dt.List(inner) };
}

export function elementOf({ path }: Node): SchemaElement {
  return path[path.length - 1].element;
}
