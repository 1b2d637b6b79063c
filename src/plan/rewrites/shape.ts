export const shapeRewrites = {};
