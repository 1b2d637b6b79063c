// Moves blocks between columns and registers.
import {
  type Column,
  type DType,
  type NumberArray,
  type NumberColumn,
  numberColumn,
  once,
  trimValidity,
} from "../../../src/backend/index.ts";
import type { Register } from "./machine.ts";
import type { Program } from "./program.ts";
import { INT32_MAGNITUDE, maskOf, maskTerm, safeRange, type Term } from "./terms.ts";

type Gather<Values> = (out: Values, values: Values, picks: Int32Array, start: number, rows: number) => void;

// One loop for each array type, since a shared loop would be slower for all of them. V8 checks its arrays once a
// round, so each takes four rows a round.
const gatherFloats: Gather<Float64Array> = (out, values, picks, start, rows) => {
  let i = 0;
  for (; i < rows % 4; i++) out[i] = values[picks[start + i]];
  for (; i < rows; i += 4) {
    out[i] = values[picks[start + i]];
    out[i + 1] = values[picks[start + i + 1]];
    out[i + 2] = values[picks[start + i + 2]];
    out[i + 3] = values[picks[start + i + 3]];
  }
};

const gatherInts: Gather<Int32Array> = (out, values, picks, start, rows) => {
  let i = 0;
  for (; i < rows % 4; i++) out[i] = values[picks[start + i]];
  for (; i < rows; i += 4) {
    out[i] = values[picks[start + i]];
    out[i + 1] = values[picks[start + i + 1]];
    out[i + 2] = values[picks[start + i + 2]];
    out[i + 3] = values[picks[start + i + 3]];
  }
};

const gatherBytes: Gather<Uint8Array> = (out, values, picks, start, rows) => {
  let i = 0;
  for (; i < rows % 4; i++) out[i] = values[picks[start + i]];
  for (; i < rows; i += 4) {
    out[i] = values[picks[start + i]];
    out[i + 1] = values[picks[start + i + 1]];
    out[i + 2] = values[picks[start + i + 2]];
    out[i + 3] = values[picks[start + i + 3]];
  }
};

/** A register that receives each block of the values, or of those at `picks`. */
export function loadArray(program: Program, values: NumberArray, picks?: Int32Array): Register {
  const register = program.allocate(values.BYTES_PER_ELEMENT as 1 | 4 | 8);
  const load = <Values extends NumberArray>(out: Values, from: Values, gather: Gather<Values>) =>
    program.emit(
      picks
        ? (rows, start) => gather(out, from, picks, start, rows)
        : (rows, start) => out.set(from.subarray(start, start + rows)),
    );
  if (values instanceof Float64Array) load(program.floatsAt(register), values, gatherFloats);
  else if (values instanceof Int32Array) load(program.intsAt(register), values, gatherInts);
  else load(program.bytesAt(register), values, gatherBytes);
  return register;
}

/** The rows of a column, or those at `picks`. */
export function loadColumn(program: Program, whole: NumberColumn, picks?: Int32Array): Term {
  const { dtype, values, validity } = whole;
  const valid = validity ? loadArray(program, validity, picks) : undefined;
  const column = picks ? undefined : whole;
  if (values instanceof Uint8Array) return maskTerm(program, loadArray(program, values, picks), valid);
  const loaded = once(() => loadArray(program, values, picks));
  if (dtype.isFloat()) return { floats: loaded, valid, column };
  const [lowest, highest] = safeRange(dtype);
  const magnitude = Math.max(-lowest, highest);
  if (values instanceof Float64Array) return { floats: loaded, valid, column, magnitude };
  const floats = once(() => program.unary("widen", loaded()));
  return { floats, ints: loaded, valid, column, magnitude: Math.min(magnitude, INT32_MAGNITUDE) };
}

/** The one value of a column, in every row. */
export function loadConstant(program: Program, { dtype, values, validity }: NumberColumn): Term {
  const isNull = validity?.[0] === 0;
  const value = isNull ? 0 : values[0];
  return {
    floats: () => program.constant(value),
    ints: (value | 0) === value ? () => program.constant(value, 4) : undefined,
    mask: dtype.kind === "Boolean" ? () => program.constant(value, 1) : undefined,
    valid: isNull ? program.constant(0, 1) : undefined,
    magnitude: dtype.isFloat() ? undefined : Math.abs(value),
  };
}

function store<Values extends NumberArray>(program: Program, block: Values, out: Values): Values {
  program.emit((rows, start) => out.set(rows === block.length ? block : block.subarray(0, rows), start));
  return out;
}

function storeMask(program: Program, mask: Register): Uint8Array {
  return store(program, program.bytesAt(mask), new Uint8Array(program.length));
}

/** Whole numbers go into 32 bits, which halves the memory to write, until one of them does not fit. */
function storeWhole(program: Program, term: Term): () => NumberArray {
  const [floats, ints] = [term.floats(), program.allocate(4)];
  const [floatBlock, intBlock] = [program.floatsAt(floats), program.intsAt(ints)];
  const { within, narrow } = program.primitives;
  const mustFit = (term.magnitude ?? Infinity) < INT32_MAGNITUDE;
  let out: Int32Array | Float64Array = new Int32Array(0);
  program.emit((rows, start) => {
    if (
      out instanceof Int32Array &&
      (mustFit || within(floats, -INT32_MAGNITUDE, INT32_MAGNITUDE - 1, rows))
    ) {
      if (start === 0) out = new Int32Array(program.length);
      narrow(ints, floats, rows);
      out.set(intBlock.subarray(0, rows), start);
      return;
    }
    if (out instanceof Int32Array) {
      const earlier = out.subarray(0, start);
      out = new Float64Array(program.length);
      out.set(earlier);
    }
    out.set(floatBlock.subarray(0, rows), start);
  });
  return () => out;
}

function storeValues(program: Program, term: Term, dtype: DType): () => NumberArray {
  if (dtype.kind !== "Boolean" && !dtype.isFloat() && dtype.kind !== "Decimal")
    return storeWhole(program, term);
  const values =
    dtype.kind === "Boolean"
      ? storeMask(program, maskOf(term))
      : store(program, program.floatsAt(term.floats()), new Float64Array(program.length));
  return () => values;
}

/** Collects a term's blocks. The function gives the column once the program has run. */
export function storeColumn(program: Program, term: Term, dtype: DType): () => Column {
  const { column } = term;
  if (column && (!dtype.isFloat() || column.values instanceof Float64Array))
    return () => ({ ...column, dtype });
  const values = storeValues(program, term, dtype);
  const validity = term.valid === undefined ? null : storeMask(program, term.valid);
  return () => numberColumn(dtype, values(), trimValidity(validity));
}
