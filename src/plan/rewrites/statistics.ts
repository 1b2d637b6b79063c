export const statisticsRewrites = {};
