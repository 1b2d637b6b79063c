export const temporalRewrites = {};
