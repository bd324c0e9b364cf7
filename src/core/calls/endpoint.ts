import { presetAt } from "./presets";

export type Reach = "loopback" | "private" | "public";

export type EndpointError = "malformed" | "credentials" | "insecure" | "perplexity";

/** Turns what a user types for an OpenAI-compatible server into the address of its chat completions. */
export function readEndpoint(typed: string): { url: string } | { error: EndpointError } {
  // Servers print the address that they listen on, and people paste it. It means this computer.
  const text = typed
    .trim()
    .replace(
      /^(https?:\/\/)?(?:0\.0\.0\.0|\[::\])(?=[:/]|$)/i,
      (_, scheme: string | undefined) => `${scheme ?? ""}127.0.0.1`,
    );
  const hasScheme = text.includes("://");
  const address = hasScheme ? text : `https://${text}`;
  if (/\s/.test(text) || !URL.canParse(address)) return { error: "malformed" };
  const isRemote = reachOf(address) === "public";
  const url = new URL(hasScheme || isRemote ? address : `http://${text}`);
  if (!/^https?:$/.test(url.protocol) || url.hostname.includes("*")) return { error: "malformed" };
  if (url.username || url.password || url.search) return { error: "credentials" };
  if (url.protocol === "http:" && isRemote) return { error: "insecure" };
  if (/(^|\.)perplexity\.ai\.?$/.test(url.hostname)) return { error: "perplexity" };
  const path = url.pathname.replace(/\/+/g, "/").replace(/(?:\/models)?\/?$/, "");
  const preset = presetAt(url.href);
  if (preset?.address.startsWith(url.origin + path)) return { url: `${preset.address}/chat/completions` };
  if (path.endsWith("/chat/completions")) return { url: url.origin + path };
  return { url: `${url.origin}${path}${/\/v\d/.test(path) ? "" : "/v1"}/chat/completions` };
}

export function reachOf(address: string): Reach {
  const host = new URL(address).hostname;
  if (/^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/.test(host)) return "loopback";
  const privateNumber =
    /^(?:10\.\d+|172\.(?:1[6-9]|2\d|3[01])|192\.168|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+$/;
  const privateName = /^\[f[cd][\da-f]{2}:|^[^.[]+$|\.(?:local|lan|internal|home\.arpa)$/;
  return privateNumber.test(host) || privateName.test(host) ? "private" : "public";
}

/** The host permission that calls to `address` need. */
export function hostPattern(address: string): string {
  const { protocol, hostname } = new URL(address);
  return `${protocol}//${hostname}/*`;
}
