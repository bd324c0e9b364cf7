// One head of attention. Its cache is a row of slots, each with a key and then a value of `size` floats.
import { FLOAT, plusProduct, sumOf, VECTOR } from "./lanes";
import { softmax } from "./vector";

const SLOT_NUMBER: usize = 4;

/** Turns each number in a head's first half with its twin in the second. `turns` has the cosines, then the sines. */
export function rotate(head: usize, size: usize, turns: usize): void {
  const half = (size / 2) * FLOAT;
  for (let at: usize = 0; at < half; at += VECTOR) {
    const x = v128.load(head + at);
    const y = v128.load(head + half + at);
    const cosine = v128.load(turns + at);
    const sine = v128.load(turns + half + at);
    v128.store(head + at, f32x4.sub(f32x4.mul(x, cosine), f32x4.mul(y, sine)));
    v128.store(head + half + at, plusProduct(f32x4.mul(y, cosine), x, sine));
  }
}

/**
 * The values in `count` slots, weighted by how well their keys fit the query. A token lists the `slots` that it sees,
 * so that several continuations of one text can share its cache. `scores` is room to work in.
 */
export function attend(
  out: usize,
  query: usize,
  size: usize,
  cache: usize,
  slots: usize,
  count: usize,
  scores: usize,
): void {
  const scale = f32(1) / sqrt(f32(size));
  for (let index: usize = 0; index < count; index++) {
    store<f32>(scores + index * FLOAT, scale * dot(query, keyAt(cache, size, slots, index), size));
  }
  // The softmax works in fours, so it is given some scores that count for nothing.
  v128.store(scores + count * FLOAT, f32x4.splat(-f32.MAX_VALUE));
  softmax(scores, (count + 3) & ~3);
  for (let at: usize = 0; at < size * FLOAT; at += 4 * VECTOR) {
    blendSixteen(out + at, cache + size * FLOAT + at, size, slots, count, scores);
  }
}

function keyAt(cache: usize, size: usize, slots: usize, index: usize): usize {
  return cache + load<usize>(slots + index * SLOT_NUMBER) * 2 * size * FLOAT;
}

/** In two sums, so that an addition need not wait for the one before it. */
function dot(a: usize, b: usize, size: usize): f32 {
  let even = f32x4.splat(0),
    odd = even;
  for (const end = a + size * FLOAT; a < end; a += 4 * VECTOR, b += 4 * VECTOR) {
    even = plusProduct(even, v128.load(a), v128.load(b));
    odd = plusProduct(odd, v128.load(a, 16), v128.load(b, 16));
    even = plusProduct(even, v128.load(a, 32), v128.load(b, 32));
    odd = plusProduct(odd, v128.load(a, 48), v128.load(b, 48));
  }
  return sumOf(f32x4.add(even, odd));
}

/** Sixteen floats of each value at a time: one line of the processor's cache, summed without leaving the registers. */
function blendSixteen(out: usize, values: usize, size: usize, slots: usize, count: usize, weights: usize): void {
  let a = f32x4.splat(0),
    b = a,
    c = a,
    d = a;
  for (let index: usize = 0; index < count; index++) {
    const weight = v128.load32_splat(weights + index * FLOAT);
    const value = keyAt(values, size, slots, index);
    a = plusProduct(a, weight, v128.load(value));
    b = plusProduct(b, weight, v128.load(value, 16));
    c = plusProduct(c, weight, v128.load(value, 32));
    d = plusProduct(d, weight, v128.load(value, 48));
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}
