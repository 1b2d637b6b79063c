// The few messages of Spark Connect that are used, with only the fields that are read or written.

export interface SparkType {
  /** Which member is set; undefined for a type that is not listed in `MESSAGES`. */
  readonly kind?: string;
  readonly string?: { readonly collation?: string };
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly array?: { readonly item: SparkType };
  readonly struct?: { readonly fields?: readonly SparkField[] };
}

export interface SparkField {
  readonly name?: string;
  readonly type: SparkType;
}

export interface Batch {
  /** A whole Arrow stream, with its schema. */
  readonly data: Uint8Array;
  readonly rowCount?: number;
}

export interface Setting {
  readonly key: string;
  readonly value?: string;
}

export interface Reply {
  readonly serverSession?: string;
  /** Names a reply of a query, so that the stream can go on after it. */
  readonly id?: string;
  readonly batch?: Batch;
  /** Set on the last reply of a query. */
  readonly complete?: object;
  readonly schema?: { readonly type: SparkType };
  readonly version?: { readonly text?: string };
  readonly pairs?: readonly Setting[];
}

type Field = readonly [id: number, type: string, rule?: "repeated"];

const caller = { session: [1, "string"], user: [2, "User"] } as const;
const operation = { ...caller, operation: [3, "string"], client: [4, "string"] } as const;
const queryReply = { batch: [2, "Batch"], id: [13, "string"], complete: [14, "Empty"] } as const;

const MESSAGES: Readonly<Record<string, Readonly<Record<string, Field>>>> = {
  Empty: {},
  User: { id: [1, "string"] },
  Plan: { root: [1, "Relation"], command: [2, "Command"] },
  Command: { sql: [5, "Sql"] },
  Relation: {
    common: [1, "Common"],
    sql: [10, "Sql"],
    local: [11, "Local"],
    alias: [16, "Alias"],
    withTables: [41, "WithTables"],
  },
  Common: { planId: [2, "int64"] },
  Sql: { text: [1, "string"] },
  Local: { data: [1, "bytes"] },
  Alias: { input: [1, "Relation"], name: [2, "string"] },
  WithTables: { root: [1, "Relation"], tables: [2, "Relation", "repeated"] },

  ExecutePlanRequest: {
    ...caller,
    plan: [3, "Plan"],
    client: [4, "string"],
    options: [5, "RequestOption", "repeated"],
    operation: [6, "string"],
    serverSession: [8, "string"],
  },
  RequestOption: { reattach: [1, "ReattachOptions"] },
  ReattachOptions: { reattachable: [1, "bool"] },
  ExecutePlanReply: queryReply,
  ReattachExecuteRequest: { ...operation, after: [5, "string"], serverSession: [6, "string"] },
  ReattachExecuteReply: queryReply,
  ReleaseExecuteRequest: { ...operation, all: [5, "Empty"], until: [6, "ReplyId"] },
  ReleaseExecuteReply: {},
  ReplyId: { id: [1, "string"] },
  Batch: { rowCount: [1, "int64"], data: [2, "bytes"] },

  AnalyzePlanRequest: {
    ...caller,
    client: [3, "string"],
    schema: [4, "SchemaOf"],
    version: [10, "Empty"],
    serverSession: [17, "string"],
  },
  AnalyzePlanReply: { schema: [2, "Schema"], version: [8, "Version"] },
  Version: { text: [1, "string"] },
  SchemaOf: { plan: [1, "Plan"] },
  Schema: { type: [1, "Type"] },

  ConfigRequest: { ...caller, change: [3, "Change"], client: [4, "string"], serverSession: [8, "string"] },
  ConfigReply: { pairs: [2, "Setting", "repeated"], serverSession: [4, "string"] },
  Change: { set: [1, "Settings"], get: [2, "Keys"] },
  Keys: { keys: [1, "string", "repeated"] },
  Settings: { pairs: [1, "Setting", "repeated"] },
  Setting: { key: [1, "string"], value: [2, "string"] },

  InterruptRequest: { ...caller, client: [3, "string"], scope: [4, "int32"], operation: [6, "string"] },
  InterruptReply: {},
  ReleaseSessionRequest: { ...caller, client: [3, "string"] },
  ReleaseSessionReply: {},

  // The details of a failed call: google.rpc.Status, and the RetryInfo that it may hold.
  Status: { details: [3, "Any", "repeated"] },
  Any: { type: [1, "string"], value: [2, "bytes"] },
  RetryInfo: { delay: [1, "Duration"] },
  Duration: { seconds: [1, "int64"], nanos: [2, "int32"] },

  Type: {
    null: [1, "Empty"],
    binary: [2, "Empty"],
    boolean: [3, "Empty"],
    byte: [4, "Empty"],
    short: [5, "Empty"],
    integer: [6, "Empty"],
    long: [7, "Empty"],
    float: [8, "Empty"],
    double: [9, "Empty"],
    decimal: [10, "DecimalType"],
    string: [11, "StringType"],
    char: [12, "Empty"],
    varchar: [13, "Empty"],
    date: [14, "Empty"],
    timestamp: [15, "Empty"],
    wallTimestamp: [16, "Empty"],
    interval: [19, "Empty"],
    array: [20, "ArrayType"],
    struct: [21, "StructType"],
  },
  DecimalType: { scale: [1, "int32"], precision: [2, "int32"] },
  StringType: { collation: [2, "string"] },
  ArrayType: { item: [1, "Type"] },
  StructType: { fields: [1, "StructField", "repeated"] },
  StructField: { name: [1, "string"], type: [2, "Type"] },
};

const STREAMED = ["ExecutePlan", "ReattachExecute"] as const;
const METHODS = [
  ...STREAMED,
  "ReleaseExecute",
  "AnalyzePlan",
  "Config",
  "Interrupt",
  "ReleaseSession",
] as const;
export type Method = (typeof METHODS)[number];

export const SERVICE = "spark.connect.SparkConnectService";
/** Not a real service. The loader makes codecs only for methods, so each message of a failure's details has one here. */
export const DETAILS = "spark.connect.Details";
/** The `scope` of an interrupt that names one operation. */
export const ONE_OPERATION = 3;
export const LOADER_OPTIONS = { longs: Number, oneofs: true };

/** The service in the JSON form of protobuf.js. */
export function descriptor(): object {
  const messages = Object.entries(MESSAGES).map(([name, members]) => {
    const fields = Object.entries(members).map(([field, [id, type, rule]]) => [field, { id, type, rule }]);
    const oneofs = name === "Type" ? { kind: { oneof: Object.keys(members) } } : undefined;
    return [name, { fields: Object.fromEntries(fields), oneofs }];
  });
  const methods = METHODS.map((name) => [
    name,
    {
      requestType: `${name}Request`,
      responseType: `${name}Reply`,
      responseStream: STREAMED.includes(name as never),
    },
  ]);
  const nested = {
    ...Object.fromEntries(messages),
    SparkConnectService: { methods: Object.fromEntries(methods) },
    Details: {
      methods: Object.fromEntries(
        ["Status", "RetryInfo"].map((name) => [`${name}Codec`, { requestType: name, responseType: name }]),
      ),
    },
  };
  return { nested: { spark: { nested: { connect: { nested } } } } };
}
