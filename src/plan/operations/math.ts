export const mathOperations = {};
