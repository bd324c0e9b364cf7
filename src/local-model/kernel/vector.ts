// Work on whole vectors. Every length is a multiple of 4.
import { exp, FLOAT, maxOf, plusProduct, sumOf, VECTOR } from "./lanes";

export function add(to: usize, from: usize, length: usize): void {
  for (let at: usize = 0; at < length * FLOAT; at += VECTOR) {
    v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)));
  }
}

/** Scales a vector to a root mean square of 1, and then each number by its gain. */
export function normalize(out: usize, input: usize, gains: usize, length: usize, epsilon: f32): void {
  let squares = f32x4.splat(0);
  for (let at: usize = 0; at < length * FLOAT; at += VECTOR) {
    squares = plusProduct(squares, v128.load(input + at), v128.load(input + at));
  }
  const scale = f32x4.splat(1 / sqrt(sumOf(squares) / f32(length) + epsilon));
  for (let at: usize = 0; at < length * FLOAT; at += VECTOR) {
    v128.store(out + at, f32x4.mul(f32x4.mul(v128.load(input + at), scale), v128.load(gains + at)));
  }
}

/** Multiplies each of `values` by the SiLU of its gate: g / (1 + e^-g). */
export function gate(values: usize, gates: usize, length: usize): void {
  for (let at: usize = 0; at < length * FLOAT; at += VECTOR) {
    const g = v128.load(gates + at);
    const opening = f32x4.div(g, f32x4.add(f32x4.splat(1), exp(f32x4.neg(g))));
    v128.store(values + at, f32x4.mul(v128.load(values + at), opening));
  }
}

/** Turns scores into probabilities, in place. */
export function softmax(scores: usize, length: usize): void {
  const end = scores + length * FLOAT;
  let highest = v128.load(scores);
  for (let at = scores; at < end; at += VECTOR) highest = f32x4.pmax(highest, v128.load(at));
  // Measured from the highest, no exponential can overflow.
  const top = f32x4.splat(maxOf(highest));
  let total = f32x4.splat(0);
  for (let at = scores; at < end; at += VECTOR) {
    const weights = exp(f32x4.sub(v128.load(at), top));
    v128.store(at, weights);
    total = f32x4.add(total, weights);
  }
  const scale = f32x4.splat(1 / sumOf(total));
  for (let at = scores; at < end; at += VECTOR) v128.store(at, f32x4.mul(v128.load(at), scale));
}
