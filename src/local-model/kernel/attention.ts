// Scaled dot-product attention for one head, and rotary position embedding (RoPE).
// A head's KV cache is an array of slots. Each slot holds one token's key and then its value, of `headSize` floats
// each.
import { F32_BYTES, addProduct, horizontalSum, V128_BYTES } from "./simd";
import { softmax } from "./vector";

const SLOT_INDEX_BYTES: usize = 4;

/**
 * RoPE rotates a query or a key in place. Number i is paired with number i + headSize / 2, as in Hugging Face's Llama.
 * `cosSin` holds the cosine of each pair's angle, and then the sines.
 */
export function rope(head: usize, headSize: usize, cosSin: usize): void {
  const half = (headSize / 2) * F32_BYTES;
  for (let at: usize = 0; at < half; at += V128_BYTES) {
    const x = v128.load(head + at);
    const y = v128.load(head + half + at);
    const cosine = v128.load(cosSin + at);
    const sine = v128.load(cosSin + half + at);
    v128.store(head + at, f32x4.sub(f32x4.mul(x, cosine), f32x4.mul(y, sine)));
    v128.store(head + half + at, addProduct(f32x4.mul(y, cosine), x, sine));
  }
}

/**
 * Writes softmax(query · keys / √headSize) · values. `slots` lists the `count` slots that the token attends to, in
 * place of a causal mask, so that several continuations of one text can share its cache. `scores` is scratch space.
 */
export function attend(
  out: usize,
  query: usize,
  headSize: usize,
  cache: usize,
  slots: usize,
  count: usize,
  scores: usize,
): void {
  const scale = f32(1) / sqrt(f32(headSize));
  for (let index: usize = 0; index < count; index++) {
    const key = slotAddress(cache, headSize, slots, index);
    store<f32>(scores + index * F32_BYTES, scale * dot(query, key, headSize));
  }
  // The softmax needs a multiple of 4 scores, so they are padded with the lowest float, which gets no weight.
  v128.store(scores + count * F32_BYTES, f32x4.splat(-f32.MAX_VALUE));
  softmax(scores, (count + 3) & ~3);
  for (let at: usize = 0; at < headSize * F32_BYTES; at += 4 * V128_BYTES) {
    weightedSum16(out + at, cache + headSize * F32_BYTES + at, headSize, slots, count, scores);
  }
}

function slotAddress(cache: usize, headSize: usize, slots: usize, index: usize): usize {
  return cache + load<usize>(slots + index * SLOT_INDEX_BYTES) * 2 * headSize * F32_BYTES;
}

/** The dot product uses two accumulators, so that an addition need not wait for the one before it. */
function dot(a: usize, b: usize, headSize: usize): f32 {
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  const end = a + headSize * F32_BYTES;
  while (a < end) {
    even = addProduct(even, v128.load(a), v128.load(b));
    odd = addProduct(odd, v128.load(a, 16), v128.load(b, 16));
    even = addProduct(even, v128.load(a, 32), v128.load(b, 32));
    odd = addProduct(odd, v128.load(a, 48), v128.load(b, 48));
    a += 4 * V128_BYTES;
    b += 4 * V128_BYTES;
  }
  return horizontalSum(f32x4.add(even, odd));
}

/**
 * Writes 16 floats of the values' weighted sum. That is one cache line of each value, and it fits in four registers.
 */
function weightedSum16(out: usize, values: usize, headSize: usize, slots: usize, count: usize, weights: usize): void {
  let a = f32x4.splat(0);
  let b = f32x4.splat(0);
  let c = f32x4.splat(0);
  let d = f32x4.splat(0);
  for (let index: usize = 0; index < count; index++) {
    const weight = v128.load32_splat(weights + index * F32_BYTES);
    const value = slotAddress(values, headSize, slots, index);
    a = addProduct(a, weight, v128.load(value));
    b = addProduct(b, weight, v128.load(value, 16));
    c = addProduct(c, weight, v128.load(value, 32));
    d = addProduct(d, weight, v128.load(value, 48));
  }
  v128.store(out, a);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
  v128.store(out, d, 48);
}
