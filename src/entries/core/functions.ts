// The functions of `anyframe/core`, bound to its classes. Each is documented in the class that it comes from.

import { AgnosticFunctions } from "../../api/agnostic.ts";
import { ConcatFunctions } from "../../api/concat.ts";
import { Constructors } from "../../api/constructors.ts";
import { ColumnFunctions } from "../../api/functions/columns.ts";
import { LogicFunctions } from "../../api/functions/logic.ts";
import { MathFunctions } from "../../api/functions/math.ts";
import { TextFunctions } from "../../api/functions/text.ts";
import { WrappingFunctions } from "../../api/native.ts";
import { Selectors } from "../../api/selectors.ts";
import type { AtLeastCore } from "../../api/types/wrappers.ts";
import { edition } from "./classes.ts";

const columns = new ColumnFunctions<AtLeastCore>(edition);
/** @function */
export const col: ColumnFunctions<AtLeastCore>["col"] = columns.col;
/** @function */
export const nth: ColumnFunctions<AtLeastCore>["nth"] = columns.nth;
/** @function */
export const all: ColumnFunctions<AtLeastCore>["all"] = columns.all;
/** @function */
export const exclude: ColumnFunctions<AtLeastCore>["exclude"] = columns.exclude;
/** @function */
export const lit: ColumnFunctions<AtLeastCore>["lit"] = columns.lit;
/** @function */
export const len: ColumnFunctions<AtLeastCore>["len"] = columns.len;
/** @function */
export const sum: ColumnFunctions<AtLeastCore>["sum"] = columns.sum;
/** @function */
export const mean: ColumnFunctions<AtLeastCore>["mean"] = columns.mean;
/** @function */
export const median: ColumnFunctions<AtLeastCore>["median"] = columns.median;
/** @function */
export const min: ColumnFunctions<AtLeastCore>["min"] = columns.min;
/** @function */
export const max: ColumnFunctions<AtLeastCore>["max"] = columns.max;

const logic = new LogicFunctions<AtLeastCore>(edition);
/** @function */
export const coalesce: LogicFunctions<AtLeastCore>["coalesce"] = logic.coalesce;
/** @function */
export const allHorizontal: LogicFunctions<AtLeastCore>["allHorizontal"] = logic.allHorizontal;
/** @function */
export const anyHorizontal: LogicFunctions<AtLeastCore>["anyHorizontal"] = logic.anyHorizontal;
/** @function */
export const when: LogicFunctions<AtLeastCore>["when"] = logic.when;

const arithmetic = new MathFunctions<AtLeastCore>(edition);
/** @function */
export const sumHorizontal: MathFunctions<AtLeastCore>["sumHorizontal"] = arithmetic.sumHorizontal;
/** @function */
export const meanHorizontal: MathFunctions<AtLeastCore>["meanHorizontal"] = arithmetic.meanHorizontal;
/** @function */
export const minHorizontal: MathFunctions<AtLeastCore>["minHorizontal"] = arithmetic.minHorizontal;
/** @function */
export const maxHorizontal: MathFunctions<AtLeastCore>["maxHorizontal"] = arithmetic.maxHorizontal;

const text = new TextFunctions<AtLeastCore>(edition);
/** @function */
export const concatStr: TextFunctions<AtLeastCore>["concatStr"] = text.concatStr;
/** @function */
export const format: TextFunctions<AtLeastCore>["format"] = text.format;

const wrapping = new WrappingFunctions<AtLeastCore>(edition);
/** @function */
export const fromNative: WrappingFunctions<AtLeastCore>["fromNative"] = wrapping.fromNative;
/** @function */
export const isIntoDataFrame: WrappingFunctions<AtLeastCore>["isIntoDataFrame"] = wrapping.isIntoDataFrame;
/** @function */
export const isIntoLazyFrame: WrappingFunctions<AtLeastCore>["isIntoLazyFrame"] = wrapping.isIntoLazyFrame;
/** @function */
export const isIntoSeries: WrappingFunctions<AtLeastCore>["isIntoSeries"] = wrapping.isIntoSeries;

const agnostics = new AgnosticFunctions<AtLeastCore>(edition);
/** @function */
export const agnostic: AgnosticFunctions<AtLeastCore>["agnostic"] = agnostics.agnostic;

const constructors = new Constructors<AtLeastCore>(edition);
/** @function */
export const fromDict: Constructors<AtLeastCore>["fromDict"] = constructors.fromDict;
/** @function */
export const fromDicts: Constructors<AtLeastCore>["fromDicts"] = constructors.fromDicts;
/** @function */
export const newSeries: Constructors<AtLeastCore>["newSeries"] = constructors.newSeries;

const stacking = new ConcatFunctions(edition);
/** @function */
export const concat: ConcatFunctions["concat"] = stacking.concat;

/**
 * Sets of columns, chosen by dtype or name once the schema is known.
 * @namespace
 */
export const selectors: Selectors<AtLeastCore> = new Selectors(edition);
