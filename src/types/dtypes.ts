import { DuplicateError, InvalidOperationError } from "./errors.ts";
import { checkDepth, MAX_DTYPE_DEPTH } from "./limits.ts";
import { isPlainObject, show } from "./values.ts";
import { checkedZone } from "./zone-names.ts";

/** The unit of a Datetime or Duration: milliseconds, microseconds or nanoseconds. */
export type TimeUnit = "ms" | "us" | "ns";

export type IntegerKind =
  "Int8" | "Int16" | "Int32" | "Int64" | "Int128" | "UInt8" | "UInt16" | "UInt32" | "UInt64";

export type SimpleKind =
  | IntegerKind
  | "Float32"
  | "Float64"
  | "Boolean"
  | "String"
  | "Binary"
  | "Date"
  | "Time"
  | "Categorical"
  | "Null"
  | "Object"
  | "Unknown";

const brand = Symbol.for("anyframe.dtype");

/** What every dtype can do. Switch on `kind` to tell them apart. */
export abstract class BaseType<Kind extends string> {
  readonly kind: Kind;
  /** The dtype spelled in full. Equal dtypes have equal text. */
  private readonly text: string;

  constructor(kind: Kind, parameters?: string) {
    this.kind = kind;
    this.text = parameters === undefined ? kind : `${kind}(${parameters})`;
  }

  /** Whether both are the same dtype with the same parameters. */
  equals(other: unknown): boolean {
    return this === other || (isDType(other) && this.text === other.toString());
  }

  /** The dtype as you would write it, such as `Datetime("ms", "UTC")`. */
  toString(): string {
    return this.text;
  }

  /** Whether this is an integer, float or Decimal dtype. */
  isNumeric(): boolean {
    return this.isInteger() || this.isFloat() || this.kind === "Decimal";
  }

  /** Whether this is a signed or unsigned integer dtype. */
  isInteger(): boolean {
    return this.kind.startsWith("Int") || this.kind.startsWith("UInt");
  }

  /** Whether this is Float32 or Float64. */
  isFloat(): boolean {
    return this.kind === "Float64" || this.kind === "Float32";
  }

  /** Whether this is Date, Datetime, Duration or Time. */
  isTemporal(): boolean {
    return (
      this.kind === "Date" || this.kind === "Datetime" || this.kind === "Duration" || this.kind === "Time"
    );
  }

  /** Whether this is a List, Array or Struct. */
  isNested(): boolean {
    return this.kind === "List" || this.kind === "Array" || this.kind === "Struct";
  }
}
Object.defineProperty(BaseType.prototype, brand, { value: true });

/** A dtype without parameters. */
export class SimpleType<Kind extends SimpleKind = SimpleKind> extends BaseType<Kind> {
  constructor(kind: Kind) {
    super(kind);
    Object.freeze(this);
  }
}

/** An exact number with `precision` digits, `scale` of them after the point. */
export class DecimalType extends BaseType<"Decimal"> {
  readonly precision: number;
  readonly scale: number;

  constructor(precision: number, scale: number) {
    demand(isWithin(precision, 1, 38), "Decimal", "a precision from 1 to 38", precision);
    demand(isWithin(scale, 0, precision), "Decimal", `a scale from 0 to ${precision}`, scale);
    super("Decimal", `${precision}, ${scale}`);
    this.precision = precision;
    this.scale = scale;
    Object.freeze(this);
  }
}

/** An instant in a time zone, or a wall-clock reading when `timeZone` is null. */
export class DatetimeType extends BaseType<"Datetime"> {
  readonly timeUnit: TimeUnit;
  readonly timeZone: string | null;

  constructor(timeUnit: TimeUnit, timeZone: string | null) {
    checkUnit("Datetime", timeUnit);
    const zone = timeZone === null ? null : checkedZone("Datetime", timeZone);
    super("Datetime", zone === null ? `"${timeUnit}"` : `"${timeUnit}", "${zone}"`);
    this.timeUnit = timeUnit;
    this.timeZone = zone;
    Object.freeze(this);
  }
}

/** A length of time. */
export class DurationType extends BaseType<"Duration"> {
  readonly timeUnit: TimeUnit;

  constructor(timeUnit: TimeUnit) {
    checkUnit("Duration", timeUnit);
    super("Duration", `"${timeUnit}"`);
    this.timeUnit = timeUnit;
    Object.freeze(this);
  }
}

/** Text from a fixed list of categories, ordered as they are declared. */
export class EnumType<Category extends string = string> extends BaseType<"Enum"> {
  readonly categories: readonly Category[];

  constructor(categories: Iterable<Category>) {
    const iterable = typeof categories === "object" && categories !== null && Symbol.iterator in categories;
    demand(iterable, "Enum", "an array of categories", categories);
    const list = [...categories];
    checkNames("Enum", list);
    super("Enum", JSON.stringify(list));
    this.categories = Object.freeze(list);
    Object.freeze(this);
  }
}

/** Any number of values of one dtype in each row. */
export class ListType extends BaseType<"List"> {
  readonly inner: DType;
  readonly depth: number;

  constructor(inner: DType) {
    const depth = depthAround("List", [inner]);
    super("List", inner.toString());
    this.inner = inner;
    this.depth = depth;
    Object.freeze(this);
  }
}

/** Exactly `size` values of one dtype in each row. */
export class ArrayType extends BaseType<"Array"> {
  readonly inner: DType;
  readonly size: number;
  readonly depth: number;

  constructor(inner: DType, size: number) {
    const depth = depthAround("Array", [inner]);
    demand(isWithin(size, 0, 2 ** 31 - 1), "Array", "a size that is a whole number, 0 or more", size);
    super("Array", `${inner}, ${size}`);
    this.inner = inner;
    this.size = size;
    this.depth = depth;
    Object.freeze(this);
  }
}

/** One field of a Struct. */
export interface StructField {
  readonly name: string;
  readonly dtype: DType;
}

/** Named fields in each row. */
export class StructType extends BaseType<"Struct"> {
  readonly fields: readonly StructField[];
  readonly depth: number;

  constructor(fields: IntoSchema) {
    const entries = schemaEntries("Struct", fields);
    const depth = depthAround(
      "Struct",
      entries.map(([, dtype]) => dtype),
    );
    super("Struct", `{${entries.map(([name, dtype]) => `${JSON.stringify(name)}: ${dtype}`).join(", ")}}`);
    this.fields = Object.freeze(entries.map(([name, dtype]) => Object.freeze({ name, dtype })));
    this.depth = depth;
    Object.freeze(this);
  }
}

/** The type of a column's values. */
export type DType =
  | { [Kind in SimpleKind]: SimpleType<Kind> }[SimpleKind]
  | DecimalType
  | DatetimeType
  | DurationType
  | EnumType
  | ListType
  | ArrayType
  | StructType;

/** A Schema, a plain object of dtypes, or `[name, dtype]` pairs. */
export type IntoSchema = Readonly<Record<string, DType>> | Iterable<readonly [string, DType]>;

export function isDType(value: unknown): value is DType {
  return typeof value === "object" && value !== null && brand in value;
}

/** The checked `[name, dtype]` pairs of anything that can stand for a schema. */
export function schemaEntries(owner: string, schema: IntoSchema): [string, DType][] {
  const iterable = typeof schema === "object" && schema !== null && Symbol.iterator in schema;
  demand(iterable || isPlainObject(schema), owner, "an object of dtypes or [name, dtype] pairs", schema);
  const pairs: unknown[] = iterable ? [...(schema as Iterable<unknown>)] : Object.entries(schema);
  const entries = pairs.map((pair): [string, DType] => {
    demand(Array.isArray(pair) && pair.length === 2, owner, "[name, dtype] pairs", pair);
    const [name, dtype] = pair as [string, DType];
    demand(isDType(dtype), owner, `a dtype for ${show(name)}`, dtype);
    return [name, dtype];
  });
  checkNames(
    owner,
    entries.map(([name]) => name),
  );
  return entries;
}

function demand(holds: boolean, owner: string, expected: string, actual: unknown): void {
  if (!holds) throw new InvalidOperationError(`${owner}: expected ${expected}, got ${show(actual)}`);
}

function isWithin(value: number, lowest: number, highest: number): boolean {
  return Number.isInteger(value) && value >= lowest && value <= highest;
}

function checkUnit(owner: string, unit: string): void {
  demand(unit === "ms" || unit === "us" || unit === "ns", owner, 'the unit "ms", "us" or "ns"', unit);
}

function checkNames(owner: string, names: readonly unknown[]): void {
  const seen = new Set<unknown>();
  for (const name of names) {
    demand(typeof name === "string", owner, "a string", name);
    if (seen.has(name)) throw new DuplicateError(`${owner}: ${show(name)} appears more than once`);
    seen.add(name);
  }
}

function depthAround(owner: string, children: readonly DType[]): number {
  let deepest = 0;
  for (const child of children) {
    demand(isDType(child), owner, "a dtype", child);
    if ("depth" in child) deepest = Math.max(deepest, child.depth);
  }
  return checkDepth(deepest + 1, MAX_DTYPE_DEPTH, "the dtype");
}
