// PostgreSQL's built-in types as dtypes, by their object ids, which never change.
import { type DType, dt } from "../../src/backend/index.ts";

export interface PostgresField {
  readonly name: string;
  readonly dataTypeID: number;
  /** The precision and scale of a numeric, or -1. PGlite does not give it. */
  readonly dataTypeModifier?: number;
}

export const [JSON_TYPE, DATE, TIMESTAMP, INTERVAL, NUMERIC, JSONB] = [114, 1082, 1114, 1186, 1700, 3802];

const TYPES: Readonly<Record<string, readonly [id: number, arrayId: number, dtype: DType]>> = {
  bool: [16, 1000, dt.Boolean],
  bytea: [17, 1001, dt.Binary],
  int2: [21, 1005, dt.Int16],
  int4: [23, 1007, dt.Int32],
  int8: [20, 1016, dt.Int64],
  oid: [26, 1028, dt.UInt32],
  float4: [700, 1021, dt.Float32],
  float8: [701, 1022, dt.Float64],
  numeric: [NUMERIC, 1231, dt.Decimal()],
  text: [25, 1009, dt.String],
  bpchar: [1042, 1014, dt.String],
  varchar: [1043, 1015, dt.String],
  uuid: [2950, 2951, dt.String],
  date: [DATE, 1182, dt.Date],
  time: [1083, 1183, dt.Time],
  timestamp: [TIMESTAMP, 1115, dt.Datetime("us")],
  timestamptz: [1184, 1185, dt.Datetime("us", "UTC")],
  interval: [INTERVAL, 1187, dt.Duration("us")],
};

/** A column's type, or that of its items if it holds arrays. */
export interface PostgresType {
  readonly id: number;
  readonly isArray: boolean;
  /** The dtype of a column with these cells, which decide what the type leaves open. */
  dtypeOf(cells: () => readonly unknown[]): DType;
}

/** Undefined for a type that has no dtype of its own. */
export function postgresType({ dataTypeID, dataTypeModifier = -1 }: PostgresField): PostgresType | undefined {
  const found = Object.values(TYPES).find(([id, arrayId]) => id === dataTypeID || arrayId === dataTypeID);
  if (found === undefined) return undefined;
  const [id, arrayId, usual] = found;
  const isArray = dataTypeID === arrayId;
  const itemType = (items: () => readonly unknown[]) =>
    id === NUMERIC ? (declaredDecimal(dataTypeModifier) ?? numericOf(items())) : usual;
  // An array's type does not tell its number of dimensions.
  const listType = (lists: readonly unknown[]): DType => {
    const items = lists.flat();
    return dt.List(items.some(Array.isArray) ? listType(items) : itemType(() => items));
  };
  return { id, isArray, dtypeOf: (cells) => (isArray ? listType(cells()) : itemType(cells)) };
}

/** The modifier is 4 more than the precision in the upper 16 bits and the scale in the lower. */
function declaredDecimal(modifier: number): DType | undefined {
  const [precision, scale] = [(modifier - 4) >> 16, (modifier - 4) & 0xffff];
  return precision >= 1 && precision <= 38 && scale <= precision ? dt.Decimal(precision, scale) : undefined;
}

/** A Decimal with the longest fraction among the values; or Float64, where the client's parser has made floats. */
function numericOf(cells: readonly unknown[]): DType {
  let scale = 0;
  for (const cell of cells) {
    if (typeof cell === "number") return dt.Float64;
    const [, fraction = "", exponent = 0] = /(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(cell)) ?? [];
    scale = Math.max(scale, fraction.length - Number(exponent));
  }
  return dt.Decimal(38, Math.min(scale, 38));
}
