export const mathRewrites = {};
