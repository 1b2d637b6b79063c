export const temporalOperations = {};
