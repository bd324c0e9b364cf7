// Arithmetic on the four floats of one SIMD value.

export const FLOAT: usize = 4;
export const VECTOR: usize = 16;

export function sumOf(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

export function maxOf(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
}

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/**
 * WebAssembly has no exponential. With x = n·ln 2 + r, e^x is 2^n·e^r: the first is made by writing n into a float's
 * exponent, and r is so small that six terms of the series give the second to five figures.
 */
export function exp(x: v128): v128 {
  // Far from a float's limits, so that no product of a result is so small that the processor slows down for it.
  const bounded = f32x4.pmin(f32x4.pmax(x, f32x4.splat(-50)), f32x4.splat(50));
  const n = f32x4.nearest(f32x4.mul(bounded, f32x4.splat(Mathf.LOG2E)));
  const r = plusProduct(bounded, n, f32x4.splat(-Mathf.LN2));
  let series = plusProduct(f32x4.splat(1.0 / 24), r, f32x4.splat(1.0 / 120));
  series = plusProduct(f32x4.splat(1.0 / 6), r, series);
  series = plusProduct(f32x4.splat(1.0 / 2), r, series);
  series = plusProduct(f32x4.splat(1), r, series);
  series = plusProduct(f32x4.splat(1), r, series);
  return f32x4.mul(series, i32x4.shl(i32x4.add(i32x4.trunc_sat_f32x4_s(n), i32x4.splat(127)), 23));
}
