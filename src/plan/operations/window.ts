export const windowOperations = {};
