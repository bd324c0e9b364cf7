// Reads an API key out of whatever the user pasted.

const PERPLEXITY_KEY = /pplx-[A-Za-z0-9]{48}(?![A-Za-z0-9])/;

/** Extracts the API key from any quotes, "Bearer", variable name or line break around it. Null if there is none. */
export function readApiKey(pasted: string): string | null {
  const text = pasted
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Pd}/gu, "-");
  const known = PERPLEXITY_KEY.exec(text) ?? PERPLEXITY_KEY.exec(text.replace(/\s/g, ""));
  if (known) return known[0];
  const bare = text
    .trim()
    .replace(/^(?:export\s+)?[\w-]*(?:key|token|authorization)["']?\s*[:=]\s*/i, "")
    .replace(/^["'`“‘<]+|["'`”’>;,]{1,9}$/g, "")
    .replace(/^bearer\s+/i, "");
  // A header can carry nothing but visible ASCII.
  return /^[!-~]{1,1000}$/.test(bare) ? bare : null;
}

export function looksLikePerplexityKey(key: string): boolean {
  return PERPLEXITY_KEY.exec(key)?.[0] === key;
}
