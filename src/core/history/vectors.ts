// Nearest-neighbour search over the embeddings of past questions, by cosine similarity.

const INT8_MAX = 127;

/** Quantizes a vector to int8 for storage. A cosine does not depend on the scale, so that is dropped. */
export function asSignedBytes(vector: Float32Array): Int8Array {
  const scale = INT8_MAX / (Math.max(...vector.map(Math.abs)) || 1);
  return Int8Array.from(vector, (value) => Math.round(scale * value));
}

/** The keys of the vectors whose cosine with `draft` is at least `minCosine`, the nearest first. */
export function nearest(vectors: Iterable<[string, Int8Array]>, draft: Int8Array, minCosine: number): string[] {
  const draftLength = Math.hypot(...draft);
  const near: { key: string; cosine: number }[] = [];
  for (const [key, vector] of vectors) {
    const cosine = projection(draft, vector) / draftLength;
    if (cosine >= minCosine) near.push({ key, cosine });
  }
  return near.sort((a, b) => b.cosine - a.cosine).map(({ key }) => key);
}

function projection(a: Int8Array, onto: Int8Array): number {
  let dot = 0;
  let squares = 0;
  for (let index = 0; index < onto.length; index++) {
    const value = onto[index] ?? 0;
    dot += (a[index] ?? 0) * value;
    squares += value * value;
  }
  return dot / Math.sqrt(squares);
}
