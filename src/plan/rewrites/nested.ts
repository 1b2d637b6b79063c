export const nestedRewrites = {};
