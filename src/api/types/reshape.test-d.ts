// The compiler runs these: `npm run typecheck` fails if one does not hold.
import * as af from "anyframe";
import { expectTypeOf } from "vitest";

const df = af.fromDict({ id: [1], name: ["x"], on: [true] });
declare const tagged: af.DataFrame<unknown, { id: number; tags: string[] }>;
declare const unknown: af.DataFrame;

expectTypeOf(tagged.explode("tags").row(0, { named: true })).toEqualTypeOf<{
  id: number | null;
  tags: string | null;
}>();
expectTypeOf(df.unpivot("id", { index: "name", valueName: "n" }).toDict()).toEqualTypeOf<{
  name: (string | null)[];
  variable: (string | null)[];
  n: (number | null)[];
}>();
expectTypeOf(df.unpivot({ index: ["name", "id"] }).item(0, "value")).toEqualTypeOf<boolean | null>();
expectTypeOf(df.withRowIndex().item(0, "index")).toEqualTypeOf<number | null>();
expectTypeOf(df.lazy().withRowIndex("n").collectSync().item(0, "n")).toEqualTypeOf<number | null>();
expectTypeOf(df.cast({ id: af.String }).item(0, "id")).toEqualTypeOf<string | null>();
expectTypeOf(df.cast(af.String).item(0, "on")).toEqualTypeOf<string | null>();
expectTypeOf(df.sum().item(0, "on")).toEqualTypeOf<number | null>();
expectTypeOf(df.nullCount().item(0, "name")).toEqualTypeOf<number | null>();
expectTypeOf(df.describe().item(0, "statistic")).toEqualTypeOf<string | null>();
expectTypeOf(df.select("id").item()).toEqualTypeOf<number | null>();
expectTypeOf(df.select("id").toMatrix()).toEqualTypeOf<(number | null)[][]>();
expectTypeOf(df.pivot("name", { index: "id" }).item(0, "anything")).toEqualTypeOf<unknown>();
expectTypeOf(unknown.unpivot({ index: af.selectors.string() }).item(0, "anything")).toEqualTypeOf<unknown>();
expectTypeOf(af.fromMatrix([[1]], { schema: ["a"] }).item(0, "a")).toEqualTypeOf<number | null>();
expectTypeOf(af.maybeResetIndex(df)).toEqualTypeOf(df);
for (const [, group] of df.groupBy("name")) expectTypeOf(group.item(0, "id")).toEqualTypeOf<number | null>();

// @ts-expect-error a misspelt name
df.topK(1, { by: "idd" });
// @ts-expect-error a misspelt name
tagged.explode("tag");
// @ts-expect-error a misspelt name
df.unpivot({ index: "idd" });
// @ts-expect-error a column that was stacked
df.unpivot({ index: "name" }).select("id");
// @ts-expect-error an unknown option
df.unpivot({ index: "id", value: "n" });
// @ts-expect-error a misspelt name
df.cast({ idd: af.String });
// @ts-expect-error a misspelt name
df.pivot("name", { values: "idd" });
// @ts-expect-error a misspelt name
df.item(0, "idd");
