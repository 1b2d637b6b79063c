// AssemblyScript for the primitives that `../machine.ts` describes. `npm run build` compiles it into `module.ts`.
// A primitive that writes a register works on whole vectors, so it may run up to 15 rows past `rows`.

// Only the part of the memory below FIRST_REGISTER in `../machine.ts` is free for static data such as this.
/** For each pattern of four bits, the positions of its ones. */
const POSITIONS = memory.data<i32>([
  0, 0, 0, 0,
  0, 0, 0, 0,
  1, 0, 0, 0,
  0, 1, 0, 0,
  2, 0, 0, 0,
  0, 2, 0, 0,
  1, 2, 0, 0,
  0, 1, 2, 0,
  3, 0, 0, 0,
  0, 3, 0, 0,
  1, 3, 0, 0,
  0, 1, 3, 0,
  2, 3, 0, 0,
  0, 2, 3, 0,
  1, 2, 3, 0,
  0, 1, 2, 3,
], 16);

// AssemblyScript has no closures. Each loop below is inlined with a constant operator, which leaves no branch in it.
const enum Operator {
  Add,
  Sub,
  Mul,
  Div,
  And,
  Or,
  Xor,
  Abs,
  Floor,
  Ceil,
  Trunc,
  Nearest,
  Sqrt,
  Less,
  Equal,
  LessInts,
  EqualInts,
}

@inline
function apply(operator: Operator, x: v128, y: v128): v128 {
  if (operator === Operator.Add) return f64x2.add(x, y);
  if (operator === Operator.Sub) return f64x2.sub(x, y);
  if (operator === Operator.Mul) return f64x2.mul(x, y);
  if (operator === Operator.Div) return f64x2.div(x, y);
  if (operator === Operator.And) return v128.and(x, y);
  if (operator === Operator.Or) return v128.or(x, y);
  if (operator === Operator.Xor) return v128.xor(x, y);
  if (operator === Operator.Abs) return f64x2.abs(x);
  if (operator === Operator.Floor) return f64x2.floor(x);
  if (operator === Operator.Ceil) return f64x2.ceil(x);
  if (operator === Operator.Trunc) return f64x2.trunc(x);
  if (operator === Operator.Nearest) return f64x2.nearest(x);
  if (operator === Operator.Sqrt) return f64x2.sqrt(x);
  if (operator === Operator.LessInts) return i32x4.lt_s(x, y);
  if (operator === Operator.EqualInts) return i32x4.eq(x, y);
  // NaN equals itself and is above everything else.
  if (operator === Operator.Less) return v128.andnot(f64x2.eq(x, x), f64x2.ge(x, y));
  return v128.or(f64x2.eq(x, y), v128.and(f64x2.ne(x, x), f64x2.ne(y, y)));
}

@inline
function applyAt(operator: Operator, a: usize, b: usize, at: usize, offset: usize = 0): v128 {
  return apply(operator, v128.load(a + at + offset), v128.load(b + at + offset));
}

@inline
function map(operator: Operator, out: usize, a: usize, b: usize, bytes: usize): void {
  const isMask = operator === Operator.And || operator === Operator.Or || operator === Operator.Xor;
  for (let at: usize = 0; at < bytes; at += isMask ? 16 : 64) {
    v128.store(out + at, applyAt(operator, a, b, at));
    if (isMask) continue;
    v128.store(out + at, applyAt(operator, a, b, at, 16), 16);
    v128.store(out + at, applyAt(operator, a, b, at, 32), 32);
    v128.store(out + at, applyAt(operator, a, b, at, 48), 48);
  }
}

export function add(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Add, out, a, b, rows * 8);
}

export function sub(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Sub, out, a, b, rows * 8);
}

export function mul(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Mul, out, a, b, rows * 8);
}

export function div(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Div, out, a, b, rows * 8);
}

export function and(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.And, out, a, b, rows);
}

export function or(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Or, out, a, b, rows);
}

export function xor(out: usize, a: usize, b: usize, rows: usize): void {
  map(Operator.Xor, out, a, b, rows);
}

export function abs(out: usize, a: usize, rows: usize): void {
  map(Operator.Abs, out, a, a, rows * 8);
}

export function floor(out: usize, a: usize, rows: usize): void {
  map(Operator.Floor, out, a, a, rows * 8);
}

export function ceil(out: usize, a: usize, rows: usize): void {
  map(Operator.Ceil, out, a, a, rows * 8);
}

export function trunc(out: usize, a: usize, rows: usize): void {
  map(Operator.Trunc, out, a, a, rows * 8);
}

export function nearest(out: usize, a: usize, rows: usize): void {
  map(Operator.Nearest, out, a, a, rows * 8);
}

export function sqrt(out: usize, a: usize, rows: usize): void {
  map(Operator.Sqrt, out, a, a, rows * 8);
}

/** The outcomes of a comparison for four rows, each as 32 equal bits. */
@inline
function compareFour(operator: Operator, a: usize, b: usize, row: usize, ahead: usize): v128 {
  if (operator === Operator.LessInts || operator === Operator.EqualInts)
    return applyAt(operator, a, b, row * 4, ahead * 4);
  const first = applyAt(operator, a, b, row * 8, ahead * 8);
  return i16x8.narrow_i32x4_s(first, applyAt(operator, a, b, row * 8, ahead * 8 + 16));
}

@inline
function compare(operator: Operator, out: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row += 16) {
    const low = i16x8.narrow_i32x4_s(compareFour(operator, a, b, row, 0), compareFour(operator, a, b, row, 4));
    const high = i16x8.narrow_i32x4_s(compareFour(operator, a, b, row, 8), compareFour(operator, a, b, row, 12));
    v128.store(out + row, i8x16.neg(i8x16.narrow_i16x8_s(low, high)));
  }
}

export function less(out: usize, a: usize, b: usize, rows: usize): void {
  compare(Operator.Less, out, a, b, rows);
}

export function equal(out: usize, a: usize, b: usize, rows: usize): void {
  compare(Operator.Equal, out, a, b, rows);
}

export function lessInts(out: usize, a: usize, b: usize, rows: usize): void {
  compare(Operator.LessInts, out, a, b, rows);
}

export function equalInts(out: usize, a: usize, b: usize, rows: usize): void {
  compare(Operator.EqualInts, out, a, b, rows);
}

/** Chooses for four rows, by 32 equal bits for each. */
@inline
function selectFour(out: usize, chosen: v128, a: usize, b: usize, at: usize): void {
  const low = i32x4.shuffle(chosen, chosen, 0, 0, 1, 1);
  const high = i32x4.shuffle(chosen, chosen, 2, 2, 3, 3);
  v128.store(out + at, v128.bitselect(v128.load(a + at), v128.load(b + at), low));
  v128.store(out + at, v128.bitselect(v128.load(a + at, 16), v128.load(b + at, 16), high), 16);
}

export function select(out: usize, mask: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row += 8) {
    const chosen = i16x8.neg(v128.load8x8_u(mask + row));
    selectFour(out, i16x8.shuffle(chosen, chosen, 0, 0, 1, 1, 2, 2, 3, 3), a, b, row * 8);
    selectFour(out, i16x8.shuffle(chosen, chosen, 4, 4, 5, 5, 6, 6, 7, 7), a, b, row * 8 + 32);
  }
}

export function widen(out: usize, ints: usize, rows: usize): void {
  for (let at: usize = 0; at < rows * 4; at += 16) {
    v128.store(out + at * 2, f64x2.convert_low_i32x4_s(v128.load64_zero(ints + at)));
    v128.store(out + at * 2, f64x2.convert_low_i32x4_s(v128.load64_zero(ints + at, 8)), 16);
  }
}

export function narrow(out: usize, a: usize, rows: usize): void {
  // Adding 1.5 * 2^52 leaves a small whole number in the low 32 bits, and is faster than the instruction that converts.
  const shift = f64x2.splat(6755399441055744);
  for (let at: usize = 0; at < rows * 4; at += 16) {
    const low = f64x2.add(v128.load(a + at * 2), shift);
    const high = f64x2.add(v128.load(a + at * 2, 16), shift);
    v128.store(out + at, i32x4.shuffle(low, high, 0, 2, 4, 6));
  }
}

export function within(a: usize, lowest: f64, highest: f64, rows: usize): bool {
  const low = f64x2.splat(lowest);
  const high = f64x2.splat(highest);
  let inside = i32x4.splat(-1);
  let row: usize = 0;
  for (; row + 4 <= rows; row += 4) {
    const x = v128.load(a + row * 8);
    const y = v128.load(a + row * 8, 16);
    const first = v128.and(f64x2.ge(x, low), f64x2.le(x, high));
    inside = v128.and(inside, v128.and(first, v128.and(f64x2.ge(y, low), f64x2.le(y, high))));
  }
  for (; row < rows; row++) {
    const x = load<f64>(a + row * 8);
    if (!(x >= lowest && x <= highest)) return false;
  }
  return i32x4.all_true(inside);
}

export function sumInOrder(sum: f64, a: usize, rows: usize): f64 {
  for (let at: usize = 0; at < rows * 8; at += 8) sum += load<f64>(a + at);
  return sum;
}

export function sumWhole(a: usize, rows: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let row: usize = 0;
  for (; row + 4 <= rows; row += 4) {
    even = f64x2.add(even, v128.load(a + row * 8));
    odd = f64x2.add(odd, v128.load(a + row * 8, 16));
  }
  const sums = f64x2.add(even, odd);
  return sumInOrder(f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1), a + row * 8, rows - row);
}

export function least(a: usize, rows: usize): f64 {
  // `pmin` keeps its first operand if the second is NaN.
  let lows = f64x2.splat(Infinity);
  let row: usize = 0;
  for (; row + 2 <= rows; row += 2) lows = f64x2.pmin(lows, v128.load(a + row * 8));
  if (row < rows) lows = f64x2.pmin(lows, v128.load64_splat(a + row * 8));
  // Adding 0 turns -0 into 0.
  return min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1)) + 0;
}

/** Sixteen rows of a mask as bits, without those from `rows` on. */
@inline
function bitsAt(mask: usize, row: usize, rows: usize): u32 {
  const bits = <u32>i8x16.bitmask(i8x16.neg(v128.load(mask + row)));
  return row + 16 <= rows ? bits : bits & ((1 << <u32>(rows - row)) - 1);
}

export function countOnes(mask: usize, rows: usize): u32 {
  let count: u32 = 0;
  for (let row: usize = 0; row < rows; row += 16) count += popcnt(bitsAt(mask, row, rows));
  return count;
}

/** Writes four positions, and advances past those whose bit is set. */
@inline
function appendFour(next: usize, bits: u32, first: i32): usize {
  v128.store(next, i32x4.add(v128.load(POSITIONS + (bits & 15) * 16), i32x4.splat(first)));
  return next + popcnt(bits & 15) * 4;
}

export function positions(out: usize, mask: usize, first: i32, rows: usize): usize {
  let next = out;
  for (let row: usize = 0; row < rows; row += 16) {
    const bits = bitsAt(mask, row, rows);
    const at = first + <i32>row;
    next = appendFour(next, bits, at);
    next = appendFour(next, bits >> 4, at + 4);
    next = appendFour(next, bits >> 8, at + 8);
    next = appendFour(next, bits >> 12, at + 12);
  }
  return (next - out) / 4;
}
