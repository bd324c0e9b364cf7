// Nearest-neighbour search over the embeddings of past questions, by cosine similarity.

// Neither number has been tuned on real vectors. See docs/extras.md.
const MIN_COSINE = 0.5;
const MIN_LEAD = 0.1;

/** The one key whose vector is near `draft` and clearly nearer than all the others, if there is one. */
export function standout(vectors: Iterable<[string, Int8Array]>, draft: Int8Array): string | null {
  let best = { key: "", cosine: -1 };
  let second = -1;
  const draftLength = Math.hypot(...draft);
  for (const [key, vector] of vectors) {
    const cosine = projection(draft, vector) / draftLength;
    second = Math.max(second, Math.min(cosine, best.cosine));
    if (cosine > best.cosine) best = { key, cosine };
  }
  return best.cosine >= MIN_COSINE && best.cosine - second >= MIN_LEAD ? best.key : null;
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
