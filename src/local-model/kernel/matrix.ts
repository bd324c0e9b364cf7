// Quantized matrix multiplication, which is nine tenths of a forward pass: int8 weights times int16 activations.
//
// The weights have 8 bits because one token takes as long as fetching them all from memory does. The activations have
// 16 because `dot_i16x8_s` then does eight products in one instruction, where floats would do four.
//
// A matrix is packed in panels of 4 rows, and a panel in blocks of 8 columns, so that it is read sequentially. After
// the last panel comes a scale for each row. A quantized vector is followed by its own scale, in all four lanes.
import { F32_BYTES, horizontalMax, V128_BYTES } from "./simd";

const PANEL_ROWS: usize = 4;
const BLOCK_COLUMNS: usize = 8;
const I16_BYTES: usize = 2;
// This is the largest activation for which 2,048 products with a weight of 127 cannot overflow a 32-bit sum.
const MAX_ACTIVATION: f32 = 8191;

function quantizedBytes(columns: usize): usize {
  return columns * I16_BYTES + V128_BYTES;
}

/** Quantizes `count` vectors for `matmul`: symmetrically, with one scale for each vector (absmax quantization). */
export function quantize(out: usize, input: usize, columns: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++) {
    quantizeVector(out + index * quantizedBytes(columns), input + index * columns * F32_BYTES, columns);
  }
}

function quantizeVector(out: usize, input: usize, columns: usize): void {
  let absMax = f32x4.splat(f32.EPSILON);
  for (let at: usize = 0; at < columns * F32_BYTES; at += V128_BYTES) {
    absMax = f32x4.pmax(absMax, f32x4.abs(v128.load(input + at)));
  }
  const scale = horizontalMax(absMax) / MAX_ACTIVATION;
  const inverse = f32x4.splat(1 / scale);
  for (let column: usize = 0; column < columns; column += BLOCK_COLUMNS) {
    const low = rounded(f32x4.mul(v128.load(input + column * F32_BYTES), inverse));
    const high = rounded(f32x4.mul(v128.load(input + column * F32_BYTES, V128_BYTES), inverse));
    v128.store(out + column * I16_BYTES, i16x8.narrow_i32x4_s(low, high));
  }
  v128.store(out + columns * I16_BYTES, f32x4.splat(scale));
}

function rounded(floats: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(floats));
}

/** Multiplies the matrix by each of `count` quantized vectors, and writes `rows` floats for each. */
export function matmul(out: usize, matrix: usize, rows: usize, columns: usize, input: usize, count: usize): void {
  // A panel is multiplied by every vector while it is in the L1 cache, so a batch fetches the weights only once.
  for (let row: usize = 0; row < rows; row += PANEL_ROWS) {
    const panel = matrix + row * columns;
    const scales = v128.load(matrix + rows * columns + row * F32_BYTES);
    for (let index: usize = 0; index < count; index += 2) {
      const to = out + (index * rows + row) * F32_BYTES;
      const vector = input + index * quantizedBytes(columns);
      if (index + 1 < count) panelTimesTwoVectors(to, to + rows * F32_BYTES, panel, scales, columns, vector);
      else panelTimesVector(to, panel, scales, columns, vector);
    }
  }
}

/** `a` to `d` are the accumulators of the panel's four rows. */
function panelTimesVector(out: usize, panel: usize, scales: v128, columns: usize, vector: usize): void {
  let a = i32x4.splat(0);
  let b = i32x4.splat(0);
  let c = i32x4.splat(0);
  let d = i32x4.splat(0);
  const end = panel + PANEL_ROWS * columns;
  while (panel < end) {
    const x = v128.load(vector);
    a = addDot(a, x, v128.load8x8_s(panel));
    b = addDot(b, x, v128.load8x8_s(panel, 8));
    c = addDot(c, x, v128.load8x8_s(panel, 16));
    d = addDot(d, x, v128.load8x8_s(panel, 24));
    panel += PANEL_ROWS * BLOCK_COLUMNS;
    vector += V128_BYTES;
  }
  v128.store(out, dequantize(horizontalSums(a, b, c, d), scales, v128.load(vector)));
}

/**
 * Multiplies rows a to d by two vectors, x and y, so that each weight is widened to 16 bits once for both. More
 * accumulators than these eight would not stay in the registers.
 */
function panelTimesTwoVectors(
  outX: usize,
  outY: usize,
  panel: usize,
  scales: v128,
  columns: usize,
  vector: usize,
): void {
  let ax = i32x4.splat(0);
  let bx = i32x4.splat(0);
  let cx = i32x4.splat(0);
  let dx = i32x4.splat(0);
  let ay = i32x4.splat(0);
  let by = i32x4.splat(0);
  let cy = i32x4.splat(0);
  let dy = i32x4.splat(0);
  let secondVector = vector + quantizedBytes(columns);
  const end = panel + PANEL_ROWS * columns;
  while (panel < end) {
    const x = v128.load(vector);
    const y = v128.load(secondVector);
    const a = v128.load8x8_s(panel);
    ax = addDot(ax, x, a);
    ay = addDot(ay, y, a);
    const b = v128.load8x8_s(panel, 8);
    bx = addDot(bx, x, b);
    by = addDot(by, y, b);
    const c = v128.load8x8_s(panel, 16);
    cx = addDot(cx, x, c);
    cy = addDot(cy, y, c);
    const d = v128.load8x8_s(panel, 24);
    dx = addDot(dx, x, d);
    dy = addDot(dy, y, d);
    panel += PANEL_ROWS * BLOCK_COLUMNS;
    vector += V128_BYTES;
    secondVector += V128_BYTES;
  }
  v128.store(outX, dequantize(horizontalSums(ax, bx, cx, dx), scales, v128.load(vector)));
  v128.store(outY, dequantize(horizontalSums(ay, by, cy, dy), scales, v128.load(secondVector)));
}

function addDot(sums: v128, x: v128, weights: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(x, weights));
}

/** Sums the lanes of each of four values, and returns the four sums as the lanes of one. */
function horizontalSums(a: v128, b: v128, c: v128, d: v128): v128 {
  return pairwiseSums(pairwiseSums(a, b), pairwiseSums(c, d));
}

function pairwiseSums(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<i32>(a, b, 0, 2, 4, 6), v128.shuffle<i32>(a, b, 1, 3, 5, 7));
}

function dequantize(sums: v128, rowScales: v128, vectorScale: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(sums), f32x4.mul(rowScales, vectorScale));
}
