import { always, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";

export const fillLimit = option.optional(option.wholeFrom(0));

const fill = window({
  options: { limit: fillLimit },
  returns: sameAsInput,
  takesObjects: true,
  neverFails: always,
});

export const nullOperations = {
  forwardFill: fill,
  backwardFill: fill,
};
