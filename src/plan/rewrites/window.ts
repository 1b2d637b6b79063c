export const windowRewrites = {};
