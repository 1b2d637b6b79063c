export const shapeOperations = {};
