export const textRewrites = {};
