// `npm start`: one function on every library's own frames, from real flights and airports.
import * as af from "anyframe";
import { assertFrameEqual } from "anyframe/testing";
import { busiestAirports } from "./busiest-airports.ts";
import { loaders } from "./loaders.ts";

const typeOf = (native: object) =>
  af.fromNative(native).implementation + (Array.isArray(native) ? " array" : "");
let reference: object | undefined;

for (const [library, load] of Object.entries(loaders)) {
  const [flights, airports] = await load();
  const start = performance.now();
  const result = busiestAirports(flights, airports);
  const ms = performance.now() - start;
  if (!reference) console.log(`${af.fromNative(result)}\n`);
  reference ??= result;
  let verdict = "agrees";
  try {
    // Some libraries cannot tell a count from a float, so only the values are compared.
    assertFrameEqual(result, reference, { checkDtypes: false });
  } catch (difference) {
    verdict = `DISAGREES: ${difference}`;
    process.exitCode = 1;
  }
  console.log(
    `${library.padEnd(14)} gave ${typeOf(result).padEnd(26)} ${ms.toFixed(1).padStart(7)} ms  ${verdict}`,
  );
}
