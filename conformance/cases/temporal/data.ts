import * as af from "../../../src/entries/index.ts";
import { of } from "../../kit/data.ts";

export const NEW_YORK = "America/New_York";

export const ms = of(af.Datetime("ms"));
export const us = of(af.Datetime("us"));
export const ns = of(af.Datetime("ns"));
export const utc = of(af.Datetime("us", "UTC"));
/** In 2021 its clocks skip 02:00 to 03:00 on 14 March, and repeat 01:00 to 02:00 on 7 November. */
export const newYork = of(af.Datetime("us", NEW_YORK));
export const tokyo = of(af.Datetime("us", "Asia/Tokyo"));

export const spanMs = of(af.Duration("ms"));
export const spanUs = of(af.Duration("us"));
export const spanNs = of(af.Duration("ns"));

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
