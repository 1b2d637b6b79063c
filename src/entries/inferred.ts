/**
 * The types that inference can put into a library's declarations, and that `anyframe` does not export. The compiler
 * imports them by itself; there is no need to write their names.
 * @module anyframe/inferred
 */
export type { IteratedRow } from "../api/eager/cells.ts";
export type { Grouped } from "../api/group-summaries.ts";
export type { Collected } from "../api/lazy-frame.ts";
export type { AllSelectors } from "../api/more-selectors.ts";
export type { Naming } from "../api/namespaces/name.ts";
export type { DatePartMethods } from "../api/namespaces/temporal.ts";
export type { Text, TextMethods } from "../api/namespaces/text.ts";
export type { SelectorIn, SelectorMethods, SetOperations } from "../api/selector.ts";
export type { Selectors } from "../api/selectors.ts";
export type * from "../api/types/agnostic.ts";
export type * from "../api/types/cells.ts";
export type * from "../api/types/columns.ts";
export type * from "../api/types/expr.ts";
export type * from "../api/types/frame.ts";
export type * from "../api/types/joins.ts";
export type * from "../api/types/libraries.ts";
export type * from "../api/types/native.ts";
export type * from "../api/types/reshape.ts";
export type { AtLeastCore, EditionName, ExprOf, FrameIn, SeriesIn } from "../api/types/wrappers.ts";
export type { LengthOf, ThenIn, ThenMethods } from "../api/when.ts";
