// Arithmetic that WebAssembly lacks on the four float lanes of a SIMD value: reductions, multiply-add, exp and erf.

export const F32_BYTES: usize = 4;
export const V128_BYTES: usize = 16;
const EXPONENT_BIAS = 127;
const MANTISSA_BITS = 23;

export function horizontalSum(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

export function horizontalMax(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/**
 * The exponential, by range reduction. With x = n·ln 2 + r, e^x is 2^n·e^r. Writing n into a float's exponent makes
 * 2^n, and r is so small that six terms of the Taylor series give e^r to five figures.
 */
export function exp(x: v128): v128 {
  // The clamp keeps later products away from subnormal numbers, which are slow to compute with.
  const clamped = f32x4.pmin(f32x4.pmax(x, f32x4.splat(-50)), f32x4.splat(50));
  const n = f32x4.nearest(f32x4.mul(clamped, f32x4.splat(Mathf.LOG2E)));
  const r = addProduct(clamped, n, f32x4.splat(-Mathf.LN2));
  let series = addProduct(f32x4.splat(1.0 / 24), r, f32x4.splat(1.0 / 120));
  series = addProduct(f32x4.splat(1.0 / 6), r, series);
  series = addProduct(f32x4.splat(1.0 / 2), r, series);
  series = addProduct(f32x4.splat(1), r, series);
  series = addProduct(f32x4.splat(1), r, series);
  const biasedExponent = i32x4.add(i32x4.trunc_sat_f32x4_s(n), i32x4.splat(EXPONENT_BIAS));
  return f32x4.mul(series, i32x4.shl(biasedExponent, MANTISSA_BITS));
}

/** The error function of numbers that are not negative, to seven decimals, by Abramowitz and Stegun's formula 7.1.26. */
export function erfOfPositive(x: v128): v128 {
  const one = f32x4.splat(1);
  const t = f32x4.div(one, addProduct(one, x, f32x4.splat(0.3275911)));
  let series = addProduct(f32x4.splat(-1.453152027), t, f32x4.splat(1.061405429));
  series = addProduct(f32x4.splat(1.421413741), t, series);
  series = addProduct(f32x4.splat(-0.284496736), t, series);
  series = addProduct(f32x4.splat(0.254829592), t, series);
  const gaussian = exp(f32x4.neg(f32x4.mul(x, x)));
  return f32x4.sub(one, f32x4.mul(f32x4.mul(series, t), gaussian));
}
