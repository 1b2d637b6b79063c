import { elementwise, sameAsInput } from "../operation.ts";
import * as option from "../options.ts";
import { accept, logical } from "../rules.ts";

export const checkOperations = {
  /** Passes its argument on, but false raises a ComputeError with the message. */
  ensure: elementwise({ options: { message: option.string }, inputs: accept(logical), returns: sameAsInput }),
};
