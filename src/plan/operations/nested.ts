export const nestedOperations = {};
