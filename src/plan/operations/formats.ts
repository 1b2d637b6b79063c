// Dates and times as text.

import { formatCodes, needOf } from "../../column/strftime.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
import { isDType } from "../../types/dtypes.ts";
import { InvalidOperationError } from "../../types/errors.ts";
import { show } from "../../types/values.ts";
import { always, elementwise } from "../operation.ts";
import * as option from "../options.ts";
import { accept, text } from "../rules.ts";
import { ofKinds } from "./temporal.ts";

const printable = ofKinds("a Date, Datetime or Time", dt.Datetime(), "Date", "Datetime", "Time");

function checkWritable(dtype: DType, format: string): void {
  const has = {
    date: dtype.kind !== "Time",
    time: dtype.kind !== "Date",
    "time zone": dtype.kind === "Datetime" && dtype.timeZone !== null,
  };
  const code = formatCodes(format).find((each) => !has[needOf(each)]);
  if (code) throw new InvalidOperationError(`%${code} needs a ${needOf(code)}, which ${dtype} lacks`);
}

/** The directives of a format to read by. Without a format there are none. */
export function codesToRead(format: string | undefined): readonly string[] {
  const codes = formatCodes(format ?? "");
  if (codes.includes("I") === (codes.includes("p") || codes.includes("P"))) return codes;
  throw new InvalidOperationError(`the format ${show(format)} needs both %I and %p, or neither`);
}

const format = option.optional(option.string);

/** Reads text as the dtype that the format's directives call for. */
function parsing(dtypeFor: (codes: readonly string[]) => DType) {
  return elementwise({
    options: { format },
    inputs: accept(text),
    returns: (_, options) => dtypeFor(codesToRead(options.format)),
  });
}

export function parsedDatetime(codes: readonly string[]): DType {
  const has = (ending: string) => codes.some((code) => code.endsWith(ending));
  return dt.Datetime(has("9f") ? "ns" : has("3f") ? "ms" : "us", has("z") ? "UTC" : null);
}

export const formatOperations = {
  /** `dt.toString`, under a name that objects do not have already. */
  strftime: elementwise({
    options: { format: option.string },
    inputs: accept(printable),
    returns: ([dtype], { format }) => {
      checkWritable(dtype, format);
      return dt.String;
    },
    neverFails: always,
  }),
  toDate: parsing(() => dt.Date),
  toDatetime: parsing(parsedDatetime),
  toTime: parsing(() => dt.Time),
  /**
   * Reads a Date, a Time, or a Datetime that is naive or in UTC. Without `strict`, text that cannot be read gives null,
   * but a date whose day and month could be either way round still raises.
   */
  strptime: elementwise({
    options: {
      format,
      dtype: option.checked<DType>("a Date, Datetime or Time", (dtype) =>
        /^(Date|Time)/.test(isDType(dtype) ? dtype.kind : ""),
      ),
      strict: option.flag(true),
    },
    inputs: accept(text),
    returns: (_, options) => {
      codesToRead(options.format);
      return options.dtype;
    },
  }),
};
