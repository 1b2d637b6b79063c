/**
 * What a backend is written with.
 * @module anyframe/backend
 */
export * from "../backend/index.ts";
