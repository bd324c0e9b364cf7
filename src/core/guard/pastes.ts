export const LONG_PASTE = 100;
const SAMPLE_LENGTH = 20;
const SAMPLES_PER_PASTE = 50;
const MAX_SAMPLES = 500;

/** Samples of the long pastes seen so far. They tell a paste that was edited, or deleted and brought back by undo. */
export type Pastes = readonly string[];

export function withPaste(pastes: Pastes, pasted: string): Pastes {
  if (pasted.length <= LONG_PASTE) return pastes;
  const text = squeeze(pasted);
  if (!text) return pastes;
  // The end is always sampled: the last line is what would be sent.
  const samples = [text.slice(-SAMPLE_LENGTH)];
  const stride = Math.max(SAMPLE_LENGTH, Math.ceil(text.length / SAMPLES_PER_PASTE));
  for (let at = 0; at + SAMPLE_LENGTH <= text.length; at += stride) samples.push(text.slice(at, at + SAMPLE_LENGTH));
  return [...pastes, ...samples].slice(-MAX_SAMPLES);
}

export function holdsPaste(pastes: Pastes, draft: string): boolean {
  if (pastes.length === 0) return false;
  const text = squeeze(draft);
  return pastes.some((sample) => text.includes(sample));
}

// Editors change the white space of what is pasted, and may turn its Markdown into formatting.
function squeeze(text: string): string {
  return text.replace(/[\s*#>`_-]+/g, "");
}
