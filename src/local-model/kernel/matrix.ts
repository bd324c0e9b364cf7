// A matrix times vectors, which is nine tenths of all the work.
//
// Weights are 8-bit integers, since one token's time is that of fetching them all from memory. The vectors are 16-bit
// integers, since `dot_i16x8_s` then does eight products in one step, where floats would do four.
//
// A matrix is stored in bands of 4 rows, and a band in blocks of 8 columns, so that it is read in one straight line.
// After the last band comes a scale for each row. A vector is followed by its own scale, in all four lanes.
import { FLOAT, maxOf, VECTOR } from "./lanes";

const BAND: usize = 4;
const BLOCK: usize = 8;
const SHORT: usize = 2;
// The largest for which 2,048 products with a weight of 127 cannot overflow a sum of 32 bits.
const LARGEST: f32 = 8191;

function quantizedSize(columns: usize): usize {
  return columns * SHORT + VECTOR;
}

/** Rounds `count` vectors to the form that `multiply` takes. */
export function quantize(out: usize, input: usize, columns: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++) {
    quantizeOne(out + index * quantizedSize(columns), input + index * columns * FLOAT, columns);
  }
}

function quantizeOne(out: usize, input: usize, columns: usize): void {
  let sizes = f32x4.splat(f32.EPSILON);
  for (let at: usize = 0; at < columns * FLOAT; at += VECTOR)
    sizes = f32x4.pmax(sizes, f32x4.abs(v128.load(input + at)));
  const scale = maxOf(sizes) / LARGEST;
  const inverse = f32x4.splat(1 / scale);
  for (let column: usize = 0; column < columns; column += BLOCK) {
    const low = rounded(f32x4.mul(v128.load(input + column * FLOAT), inverse));
    const high = rounded(f32x4.mul(v128.load(input + column * FLOAT, VECTOR), inverse));
    v128.store(out + column * SHORT, i16x8.narrow_i32x4_s(low, high));
  }
  v128.store(out + columns * SHORT, f32x4.splat(scale));
}

function rounded(floats: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(floats));
}

/** Writes `rows` floats for each of `count` quantized vectors. */
export function multiply(out: usize, matrix: usize, rows: usize, columns: usize, input: usize, count: usize): void {
  // All vectors meet a band while it is in the nearest cache, so the weights are fetched once for the lot.
  for (let row: usize = 0; row < rows; row += BAND) {
    const band = matrix + row * columns;
    const scales = v128.load(matrix + rows * columns + row * FLOAT);
    for (let index: usize = 0; index < count; index += 2) {
      const to = out + (index * rows + row) * FLOAT;
      const vector = input + index * quantizedSize(columns);
      if (index + 1 < count) bandTimesTwo(to, to + rows * FLOAT, band, scales, columns, vector);
      else bandTimesOne(to, band, scales, columns, vector);
    }
  }
}

function bandTimesOne(out: usize, band: usize, scales: v128, columns: usize, vector: usize): void {
  let a = i32x4.splat(0),
    b = a,
    c = a,
    d = a;
  for (const end = band + BAND * columns; band < end; band += BAND * BLOCK, vector += VECTOR) {
    const x = v128.load(vector);
    a = plusDot(a, x, v128.load8x8_s(band));
    b = plusDot(b, x, v128.load8x8_s(band, 8));
    c = plusDot(c, x, v128.load8x8_s(band, 16));
    d = plusDot(d, x, v128.load8x8_s(band, 24));
  }
  v128.store(out, scaled(totals(a, b, c, d), scales, v128.load(vector)));
}

/** Each weight is widened once for two vectors. More sums than these eight would not stay in the registers. */
function bandTimesTwo(outX: usize, outY: usize, band: usize, scales: v128, columns: usize, vector: usize): void {
  let ax = i32x4.splat(0),
    bx = ax,
    cx = ax,
    dx = ax;
  let ay = i32x4.splat(0),
    by = ay,
    cy = ay,
    dy = ay;
  let other = vector + quantizedSize(columns);
  for (const end = band + BAND * columns; band < end; band += BAND * BLOCK, vector += VECTOR, other += VECTOR) {
    const x = v128.load(vector);
    const y = v128.load(other);
    const a = v128.load8x8_s(band);
    ax = plusDot(ax, x, a);
    ay = plusDot(ay, y, a);
    const b = v128.load8x8_s(band, 8);
    bx = plusDot(bx, x, b);
    by = plusDot(by, y, b);
    const c = v128.load8x8_s(band, 16);
    cx = plusDot(cx, x, c);
    cy = plusDot(cy, y, c);
    const d = v128.load8x8_s(band, 24);
    dx = plusDot(dx, x, d);
    dy = plusDot(dy, y, d);
  }
  v128.store(outX, scaled(totals(ax, bx, cx, dx), scales, v128.load(vector)));
  v128.store(outY, scaled(totals(ay, by, cy, dy), scales, v128.load(other)));
}

function plusDot(sums: v128, x: v128, weights: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(x, weights));
}

/** The sum of the lanes of each of four values, as the lanes of one. */
function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  return neighbourSums(neighbourSums(a, b), neighbourSums(c, d));
}

function neighbourSums(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<i32>(a, b, 0, 2, 4, 6), v128.shuffle<i32>(a, b, 1, 3, 5, 7));
}

function scaled(sums: v128, rowScales: v128, vectorScale: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(sums), f32x4.mul(rowScales, vectorScale));
}
