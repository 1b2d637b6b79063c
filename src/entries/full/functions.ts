// The functions of `anyframe`, bound to its classes. Each is documented in the class that it comes from.

import { AgnosticFunctions } from "../../api/agnostic.ts";
import { ConcatFunctions } from "../../api/concat.ts";
import { Constructors } from "../../api/constructors.ts";
import { ArrowFunctions } from "../../api/functions/arrow.ts";
import { ColumnFunctions } from "../../api/functions/columns.ts";
import { LibraryFunctions } from "../../api/functions/libraries.ts";
import { LogicFunctions } from "../../api/functions/logic.ts";
import { MathFunctions } from "../../api/functions/math.ts";
import { MatrixFunctions } from "../../api/functions/matrix.ts";
import { NestedFunctions } from "../../api/functions/nested.ts";
import { StoredFunctions } from "../../api/functions/plans.ts";
import { RangeFunctions } from "../../api/functions/ranges.ts";
import { StatisticsFunctions } from "../../api/functions/statistics.ts";
import { TextFunctions } from "../../api/functions/text.ts";
import { AllSelectors } from "../../api/more-selectors.ts";
import { WrappingFunctions } from "../../api/native.ts";
import { edition } from "./classes.ts";

const columns = new ColumnFunctions<"full">(edition);
/** @function */
export const col: ColumnFunctions<"full">["col"] = columns.col;
/** @function */
export const nth: ColumnFunctions<"full">["nth"] = columns.nth;
/** @function */
export const all: ColumnFunctions<"full">["all"] = columns.all;
/** @function */
export const exclude: ColumnFunctions<"full">["exclude"] = columns.exclude;
/** @function */
export const lit: ColumnFunctions<"full">["lit"] = columns.lit;
/** @function */
export const len: ColumnFunctions<"full">["len"] = columns.len;
/** @function */
export const sum: ColumnFunctions<"full">["sum"] = columns.sum;
/** @function */
export const mean: ColumnFunctions<"full">["mean"] = columns.mean;
/** @function */
export const median: ColumnFunctions<"full">["median"] = columns.median;
/** @function */
export const min: ColumnFunctions<"full">["min"] = columns.min;
/** @function */
export const max: ColumnFunctions<"full">["max"] = columns.max;

const logic = new LogicFunctions<"full">(edition);
/** @function */
export const coalesce: LogicFunctions<"full">["coalesce"] = logic.coalesce;
/** @function */
export const allHorizontal: LogicFunctions<"full">["allHorizontal"] = logic.allHorizontal;
/** @function */
export const anyHorizontal: LogicFunctions<"full">["anyHorizontal"] = logic.anyHorizontal;
/** @function */
export const when: LogicFunctions<"full">["when"] = logic.when;

const arithmetic = new MathFunctions<"full">(edition);
/** @function */
export const sumHorizontal: MathFunctions<"full">["sumHorizontal"] = arithmetic.sumHorizontal;
/** @function */
export const meanHorizontal: MathFunctions<"full">["meanHorizontal"] = arithmetic.meanHorizontal;
/** @function */
export const minHorizontal: MathFunctions<"full">["minHorizontal"] = arithmetic.minHorizontal;
/** @function */
export const maxHorizontal: MathFunctions<"full">["maxHorizontal"] = arithmetic.maxHorizontal;

const text = new TextFunctions<"full">(edition);
/** @function */
export const concatStr: TextFunctions<"full">["concatStr"] = text.concatStr;
/** @function */
export const format: TextFunctions<"full">["format"] = text.format;

const wrapping = new WrappingFunctions<"full">(edition);
/** @function */
export const fromNative: WrappingFunctions<"full">["fromNative"] = wrapping.fromNative;
/** @function */
export const isIntoDataFrame: WrappingFunctions<"full">["isIntoDataFrame"] = wrapping.isIntoDataFrame;
/** @function */
export const isIntoLazyFrame: WrappingFunctions<"full">["isIntoLazyFrame"] = wrapping.isIntoLazyFrame;
/** @function */
export const isIntoSeries: WrappingFunctions<"full">["isIntoSeries"] = wrapping.isIntoSeries;

const agnostics = new AgnosticFunctions<"full">(edition);
/** @function */
export const agnostic: AgnosticFunctions<"full">["agnostic"] = agnostics.agnostic;

const constructors = new Constructors<"full">(edition);
/** @function */
export const fromDict: Constructors<"full">["fromDict"] = constructors.fromDict;
/** @function */
export const fromDicts: Constructors<"full">["fromDicts"] = constructors.fromDicts;
/** @function */
export const newSeries: Constructors<"full">["newSeries"] = constructors.newSeries;

const stacking = new ConcatFunctions(edition);
/** @function */
export const concat: ConcatFunctions["concat"] = stacking.concat;

const statistics = new StatisticsFunctions(edition);
/** @function */
export const corr: StatisticsFunctions["corr"] = statistics.corr;
/** @function */
export const cov: StatisticsFunctions["cov"] = statistics.cov;

const nested = new NestedFunctions(edition);
/** @function */
export const list: NestedFunctions["list"] = nested.list;
/** @function */
export const struct: NestedFunctions["struct"] = nested.struct;

const ranges = new RangeFunctions(edition);
/** @function */
export const intRange: RangeFunctions["intRange"] = ranges.intRange;
/** @function */
export const dateRange: RangeFunctions["dateRange"] = ranges.dateRange;
/** @function */
export const datetimeRange: RangeFunctions["datetimeRange"] = ranges.datetimeRange;

const stored = new StoredFunctions(edition);
/** @function */
export const deserializeExpr: StoredFunctions["deserializeExpr"] = stored.deserializeExpr;
/** @function */
export const deserializePlan: StoredFunctions["deserializePlan"] = stored.deserializePlan;

const arrow = new ArrowFunctions(edition);
/** @function */
export const fromArrow: ArrowFunctions["fromArrow"] = arrow.fromArrow;

const matrix = new MatrixFunctions(edition);
/** @function */
export const fromMatrix: MatrixFunctions["fromMatrix"] = matrix.fromMatrix;

const libraries = new LibraryFunctions(edition);
/** @function */
export const getNativeNamespace: LibraryFunctions["getNativeNamespace"] = libraries.getNativeNamespace;

/**
 * Sets of columns, chosen by dtype or name once the schema is known.
 * @namespace
 */
export const selectors: AllSelectors = new AllSelectors(edition);
