// Operations about equal values.

import * as dt from "../../types/dt.ts";
import { always, fixed, reshape, sameAsInput, window } from "../operation.ts";
import { accept, logical } from "../rules.ts";

const marking = { returns: fixed(dt.Boolean), neverFails: always };
const counting = { returns: fixed(dt.Int64), neverFails: always };

export const distinctOperations = {
  isDuplicated: window(marking),
  isFirstDistinct: window(marking),
  isLastDistinct: window(marking),
  /** The most frequent values, by first appearance. */
  mode: reshape({ returns: sameAsInput, neverFails: always }),
  uniqueCounts: reshape(counting),
  rleId: window(counting),
  rle: reshape({ returns: ([value]) => dt.Struct({ len: dt.Int64, value }), neverFails: always }),
  argTrue: reshape({ ...counting, inputs: accept(logical) }),
};
