// Reads and classifies the address of a server that the user has chosen.
import { presetAt } from "./presets";

/** Where a host is: on this computer, on a private network, or on the internet. */
export type Reach = "loopback" | "private" | "public";

export type EndpointError = "malformed" | "credentials" | "insecure" | "perplexity";

// Servers print the address that they listen on, and people paste it. "All interfaces" then means this computer.
const ALL_INTERFACES = /^(https?:\/\/)?(?:0\.0\.0\.0|\[::\])(?=[:/]|$)/i;
const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/;
// The ranges 10/8, 172.16/12, 192.168/16 and 100.64/10.
const PRIVATE_IPV4 =
  /^(?:10\.\d+|172\.(?:1[6-9]|2\d|3[01])|192\.168|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+$/;
const PRIVATE_IPV6 = /^\[f[cd][\da-f]{2}:/;
// A name with no dot, or with an ending that only local networks use.
const PRIVATE_NAME = /^[^.[]+$|\.(?:local|lan|internal|home\.arpa)$/;

/** Turns what a user types for an OpenAI-compatible server into the address of its chat completions. */
export function readEndpoint(typed: string): { url: string } | { error: EndpointError } {
  const text = typed.trim().replace(ALL_INTERFACES, (_, scheme: string | undefined) => `${scheme ?? ""}127.0.0.1`);
  const hasScheme = text.includes("://");
  const address = hasScheme ? text : `https://${text}`;
  if (/\s/.test(text) || !URL.canParse(address)) return { error: "malformed" };
  const isRemote = reachOf(address) === "public";
  const url = new URL(hasScheme || isRemote ? address : `http://${text}`);
  if (!/^https?:$/.test(url.protocol) || url.hostname.includes("*")) return { error: "malformed" };
  if (url.username || url.password || url.search) return { error: "credentials" };
  if (url.protocol === "http:" && isRemote) return { error: "insecure" };
  if (/(^|\.)perplexity\.ai\.?$/.test(url.hostname)) return { error: "perplexity" };
  return { url: chatCompletionsAt(url) };
}

/** Users may enter a server's origin, its base URL, or the URL of its model list or of its completions. */
function chatCompletionsAt(url: URL): string {
  const path = url.pathname.replace(/\/+/g, "/").replace(/(?:\/models)?\/?$/, "");
  const base = url.origin + path;
  const preset = presetAt(url.href);
  if (preset?.address.startsWith(base)) return `${preset.address}/chat/completions`;
  if (path.endsWith("/chat/completions")) return base;
  const hasVersion = /\/v\d/.test(path);
  return hasVersion ? `${base}/chat/completions` : `${base}/v1/chat/completions`;
}

export function reachOf(address: string): Reach {
  const host = new URL(address).hostname;
  if (LOOPBACK.test(host)) return "loopback";
  return [PRIVATE_IPV4, PRIVATE_IPV6, PRIVATE_NAME].some((form) => form.test(host)) ? "private" : "public";
}

/** The host permission that calls to `address` need. */
export function hostPattern(address: string): string {
  const { protocol, hostname } = new URL(address);
  return `${protocol}//${hostname}/*`;
}
