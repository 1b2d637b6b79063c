// Dates and times as text.

import { formatCodes, needOf } from "../../column/strftime.ts";
import * as dt from "../../types/dt.ts";
import type { DType } from "../../types/dtypes.ts";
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

/** Reads text as the dtype that the format's directives call for. Without a format there are none. */
function parsing(dtypeFor: (codes: readonly string[]) => DType) {
  return elementwise({
    options: { format: option.optional(option.string) },
    inputs: accept(text),
    returns: (_, { format }) => {
      const codes = formatCodes(format ?? "");
      if (codes.includes("I") !== (codes.includes("p") || codes.includes("P"))) {
        throw new InvalidOperationError(`the format ${show(format)} needs both %I and %p, or neither`);
      }
      return dtypeFor(codes);
    },
  });
}

function parsedDatetime(codes: readonly string[]): DType {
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
};
