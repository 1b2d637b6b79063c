export type TimeStep = never;

export const timeVerbs = {};
