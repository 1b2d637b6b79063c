export type ReshapeStep = never;

export const reshapeVerbs = {};
