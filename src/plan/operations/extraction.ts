// Operations that take several values out of a text.

import * as dt from "../../types/dt.ts";
import { regExpOf } from "../../types/patterns.ts";
import { always, elementwise, fixed } from "../operation.ts";
import * as option from "../options.ts";
import { accept, text } from "../rules.ts";

const pattern: option.Parser<RegExp> = regExpOf;
const toTexts = { inputs: accept(text), returns: fixed(dt.List(dt.String)), neverFails: always };

export const extractionOperations = {
  strExtractAll: elementwise({ ...toTexts, options: { pattern } }),
  strSplitByPattern: elementwise({ ...toTexts, options: { pattern, inclusive: option.flag(false) } }),
  strJsonDecode: elementwise({
    options: { dtype: option.dtype },
    inputs: accept(text),
    returns: (_, { dtype }) => dtype,
  }),
};
