// Perplexity's addresses: how to build them, and how to read a question or a thread out of one.

export const SITE_PATTERNS = ["https://www.perplexity.ai/*", "https://perplexity.ai/*"];
export const API_ORIGIN = "https://api.perplexity.ai";
export const ACCOUNT_PAGE = "https://www.perplexity.ai/account/details";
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

// A task of Perplexity Computer is a thread with another kind of URL, so its id is stored with this prefix.
const TASK = "task:";

/** A UUID, or the slug of an older URL. It allows no character that could escape its path segment. */
export function isThreadId(id: string): boolean {
  return /^(?:task:)?(?!new$)[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,199}$/u.test(id);
}

export function threadIdIn(url: string): string | undefined {
  if (!isOnSite(url)) return undefined;
  const [, route, encoded] = /^\/(search|session|computer\/tasks)\/([^/]+)\/?$/.exec(new URL(url).pathname) ?? [];
  if (!encoded) return undefined;
  try {
    const id = (route === "computer/tasks" ? TASK : "") + decodeURIComponent(encoded);
    return isThreadId(id) ? id : undefined;
  } catch {
    return undefined;
  }
}

/** The URL of a thread. The site redirects /search/<id> to its current route for threads. */
export function threadAddress(id: string): string {
  if (id.startsWith(TASK))
    return `https://www.perplexity.ai/computer/tasks/${encodeURIComponent(id.slice(TASK.length))}`;
  return `https://www.perplexity.ai/search/${encodeURIComponent(id)}`;
}
