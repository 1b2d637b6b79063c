import { collect } from "../backend/collect.ts";
import { parseOptions } from "../plan/options.ts";
import { type DescribeOptions, describeOptions, describing } from "./eager/describe.ts";
import { collectOptions, deliver, LazyFrameBase } from "./lazy-frame.ts";
import { stateKey } from "./state.ts";
import type { AllOf } from "./types/columns.ts";
import type { FrameOf } from "./types/native.ts";
import type { DataFrame, EditionName } from "./types/wrappers.ts";

/** The method of LazyFrame that sums up its data. */
export abstract class LazyAnalysisMethods<E extends EditionName, Native, Columns> extends LazyFrameBase<
  E,
  Native,
  Columns
> {
  /**
   * The statistics that `describe` gives for a DataFrame. They are computed in one query, so only they leave a SQL engine.
   * @example
   * (await af.fromDict({ a: [1, null] }).lazy().describe()).head(2).toDict(); // => { statistic: ["count", "null_count"], a: [1, 1] }
   */
  async describe<Own = Columns>(
    options?: DescribeOptions & { readonly signal?: AbortSignal },
  ): Promise<DataFrame<FrameOf<Native>, AllOf<Own, number | string | null> & { statistic: string }>> {
    const { home } = this[stateKey];
    const { signal, ...settings } = parseOptions(
      "describe",
      { ...describeOptions, signal: collectOptions.signal },
      options,
    );
    const { plan, layOut } = describing(this.plan, home, settings);
    return deliver(layOut(await collect(plan, home, signal)), undefined);
  }
}
