import * as af from "anyframe";
import { assertFrameEqual } from "anyframe/testing";
import { expect, test } from "vitest";
import { busiestAirports } from "./busiest-airports.ts";
import { loaders } from "./loaders.ts";

test.each(["nodejs-polars", "Arquero"])("%s computes the main job without borrowing", async (library) => {
  const frames = (await loaders[library]()).map((native) => af.fromNative(native, { borrow: false }));
  const result = busiestAirports(...frames);
  expect(result.shape).toEqual([10, 7]);
  assertFrameEqual(result, busiestAirports(...(await loaders.typedarray())), { checkDtypes: false });
});
