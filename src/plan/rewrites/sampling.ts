import { callsOf } from "../bind.ts";
import { sampleOptions, samplingOperations } from "../operations/sampling.ts";
import { rewrite } from "../rewrite.ts";

const call = callsOf(samplingOperations);

export const samplingRewrites = {
  // Without a seed the groups share one stream, so that those of equal size do not all draw alike.
  shuffle: rewrite({
    options: { seed: sampleOptions.seed },
    expand: (args, { seed }) => call("shuffle", args, { seed, restart: seed !== undefined }),
  }),
  sample: rewrite({
    options: sampleOptions,
    expand: (args, options) => call("sample", args, { ...options, restart: options.seed !== undefined }),
  }),
};
