export const SITE_PATTERNS = ["https://www.perplexity.ai/*", "https://perplexity.ai/*"];
export const API_ORIGIN = "https://api.perplexity.ai";
export const KEYS_PAGE = "https://console.perplexity.ai/project/keys";
export const BILLING_PAGE = "https://console.perplexity.ai/project/billing";

export function isOnSite(url: string): boolean {
  return /^https:\/\/(www\.)?perplexity\.ai(\/|$)/.test(url);
}

export function searchAddress(question: string): string {
  return `https://www.perplexity.ai/search?q=${encodeURIComponent(question.toWellFormed())}`;
}

/** The question that opening `url` asks, if it asks one. */
export function searchedQuestion(url: string): string | null {
  if (!isOnSite(url)) return null;
  const { pathname, searchParams } = new URL(url);
  return /^\/search(\/new)?\/?$/.test(pathname) ? searchParams.get("q") : null;
}
