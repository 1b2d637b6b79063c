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
import { edition } from "./classes.ts";

const columns = new ColumnFunctions<"core">(edition);
/** @function */
export const col: ColumnFunctions<"core">["col"] = columns.col;
/** @function */
export const nth: ColumnFunctions<"core">["nth"] = columns.nth;
/** @function */
export const all: ColumnFunctions<"core">["all"] = columns.all;
/** @function */
export const exclude: ColumnFunctions<"core">["exclude"] = columns.exclude;
/** @function */
export const lit: ColumnFunctions<"core">["lit"] = columns.lit;
/** @function */
export const len: ColumnFunctions<"core">["len"] = columns.len;
/** @function */
export const sum: ColumnFunctions<"core">["sum"] = columns.sum;
/** @function */
export const mean: ColumnFunctions<"core">["mean"] = columns.mean;
/** @function */
export const median: ColumnFunctions<"core">["median"] = columns.median;
/** @function */
export const min: ColumnFunctions<"core">["min"] = columns.min;
/** @function */
export const max: ColumnFunctions<"core">["max"] = columns.max;

const logic = new LogicFunctions<"core">(edition);
/** @function */
export const coalesce: LogicFunctions<"core">["coalesce"] = logic.coalesce;
/** @function */
export const allHorizontal: LogicFunctions<"core">["allHorizontal"] = logic.allHorizontal;
/** @function */
export const anyHorizontal: LogicFunctions<"core">["anyHorizontal"] = logic.anyHorizontal;
/** @function */
export const when: LogicFunctions<"core">["when"] = logic.when;

const arithmetic = new MathFunctions<"core">(edition);
/** @function */
export const sumHorizontal: MathFunctions<"core">["sumHorizontal"] = arithmetic.sumHorizontal;
/** @function */
export const meanHorizontal: MathFunctions<"core">["meanHorizontal"] = arithmetic.meanHorizontal;
/** @function */
export const minHorizontal: MathFunctions<"core">["minHorizontal"] = arithmetic.minHorizontal;
/** @function */
export const maxHorizontal: MathFunctions<"core">["maxHorizontal"] = arithmetic.maxHorizontal;

const text = new TextFunctions<"core">(edition);
/** @function */
export const concatStr: TextFunctions<"core">["concatStr"] = text.concatStr;
/** @function */
export const format: TextFunctions<"core">["format"] = text.format;

const wrapping = new WrappingFunctions<"core">(edition);
/** @function */
export const fromNative: WrappingFunctions<"core">["fromNative"] = wrapping.fromNative;
/** @function */
export const isIntoDataFrame: WrappingFunctions<"core">["isIntoDataFrame"] = wrapping.isIntoDataFrame;
/** @function */
export const isIntoLazyFrame: WrappingFunctions<"core">["isIntoLazyFrame"] = wrapping.isIntoLazyFrame;
/** @function */
export const isIntoSeries: WrappingFunctions<"core">["isIntoSeries"] = wrapping.isIntoSeries;

const agnostics = new AgnosticFunctions<"core">(edition);
/** @function */
export const agnostic: AgnosticFunctions<"core">["agnostic"] = agnostics.agnostic;

const constructors = new Constructors<"core">(edition);
/** @function */
export const fromDict: Constructors<"core">["fromDict"] = constructors.fromDict;
/** @function */
export const fromDicts: Constructors<"core">["fromDicts"] = constructors.fromDicts;
/** @function */
export const newSeries: Constructors<"core">["newSeries"] = constructors.newSeries;

const stacking = new ConcatFunctions(edition);
/** @function */
export const concat: ConcatFunctions["concat"] = stacking.concat;

/**
 * Sets of columns, chosen by dtype or name once the schema is known.
 * @namespace
 */
export const selectors: Selectors<"core"> = new Selectors(edition);
