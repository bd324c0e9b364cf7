// Operations on whole vectors, four floats at a time. Every length is a multiple of 4.
import { erfOfPositive, exp, F32_BYTES, horizontalMax, addProduct, horizontalSum, V128_BYTES } from "./simd";

export function add(to: usize, from: usize, length: usize): void {
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)));
  }
}

/** RMSNorm scales a vector to a root mean square of 1, and then each number by its weight. */
export function rmsNorm(out: usize, input: usize, weights: usize, length: usize, epsilon: f32): void {
  let squares = f32x4.splat(0);
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    squares = addProduct(squares, v128.load(input + at), v128.load(input + at));
  }
  const scale = f32x4.splat(1 / sqrt(horizontalSum(squares) / f32(length) + epsilon));
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    v128.store(out + at, f32x4.mul(f32x4.mul(v128.load(input + at), scale), v128.load(weights + at)));
  }
}

/** LayerNorm gives a vector a mean of 0 and a variance of 1, in place, and then each number its weight and its bias. */
export function layerNorm(values: usize, weights: usize, biases: usize, length: usize, epsilon: f32): void {
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) sums = f32x4.add(sums, v128.load(values + at));
  const mean = f32x4.splat(horizontalSum(sums) / f32(length));
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    v128.store(values + at, f32x4.sub(v128.load(values + at), mean));
  }
  // With a mean of 0, the variance is the mean square.
  rmsNorm(values, values, weights, length, epsilon);
  add(values, biases, length);
}

/** GELU multiplies each number, in place, by the probability that a standard normal one is smaller: (1 + erf(x / √2)) / 2. */
export function gelu(values: usize, length: usize): void {
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    const x = v128.load(values + at);
    // Both x and erf change their sign together, so their product can be taken of |x|.
    const magnitude = f32x4.abs(x);
    const erf = erfOfPositive(f32x4.mul(magnitude, f32x4.splat(Mathf.SQRT1_2)));
    v128.store(values + at, f32x4.mul(f32x4.splat(0.5), addProduct(x, magnitude, erf)));
  }
}

/** SwiGLU multiplies each of `values`, in place, by the SiLU of its gate: g / (1 + e^-g). */
export function swiGlu(values: usize, gates: usize, length: usize): void {
  for (let at: usize = 0; at < length * F32_BYTES; at += V128_BYTES) {
    const g = v128.load(gates + at);
    const silu = f32x4.div(g, f32x4.add(f32x4.splat(1), exp(f32x4.neg(g))));
    v128.store(values + at, f32x4.mul(v128.load(values + at), silu));
  }
}

/** Turns logits into probabilities, in place. */
export function softmax(logits: usize, length: usize): void {
  const end = logits + length * F32_BYTES;
  let highest = v128.load(logits);
  for (let at = logits; at < end; at += V128_BYTES) highest = f32x4.pmax(highest, v128.load(at));
  // Subtracting the highest logit keeps every exponential from overflowing.
  const maxLogit = f32x4.splat(horizontalMax(highest));
  let total = f32x4.splat(0);
  for (let at = logits; at < end; at += V128_BYTES) {
    const exponentials = exp(f32x4.sub(v128.load(at), maxLogit));
    v128.store(at, exponentials);
    total = f32x4.add(total, exponentials);
  }
  const scale = f32x4.splat(1 / horizontalSum(total));
  for (let at = logits; at < end; at += V128_BYTES) v128.store(at, f32x4.mul(v128.load(at), scale));
}
