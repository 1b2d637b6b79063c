import { InvalidOperationError } from "../../types/errors.ts";
import { always, reshape, sameAsInput, window } from "../operation.ts";
import * as option from "../options.ts";

export const sampleOptions = {
  n: option.optional(option.wholeFrom(0)),
  fraction: option.optional(
    option.checked<number>("a number, 0 or more", (value) => Number.isFinite(value) && Number(value) >= 0),
  ),
  withReplacement: option.flag(false),
  shuffle: option.flag(false),
  seed: option.optional(option.seed),
};

export const randomSeed = () => Math.floor(Math.random() * 2 ** 53);

/**
 * Without a seed, a random one is chosen when the expression is resolved. With `restart`, the generator is seeded again
 * for each group.
 */
const stream = {
  seed: (value: unknown, name: string) => option.seed(value ?? randomSeed(), name),
  restart: option.flag(true),
};

const moving = { returns: sameAsInput, takesObjects: true };

export const samplingOperations = {
  shuffle: window({ ...moving, options: stream, neverFails: always }),
  sample: reshape({
    ...moving,
    // `wholeRows` marks the columns of the verb `sample`, for which a SQL engine may draw other rows than memory does.
    options: { ...sampleOptions, ...stream, wholeRows: option.optional(option.boolean) },
    returns: ([dtype], { n, fraction }) => {
      if (n === undefined || fraction === undefined) return dtype;
      throw new InvalidOperationError("give n or fraction, not both");
    },
  }),
};
