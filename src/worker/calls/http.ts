import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/calls/addresses";
import { hostPattern, reachOf } from "../../core/calls/endpoint";
import { Fault, type FaultKind } from "../../core/calls/faults";
import { oneLine } from "../../core/text/text";

const MAX_ERROR_BYTES = 64_000;
const MAX_DETAIL_LENGTH = 200;
const MAX_RETRY_AFTER_MS = 3_600_000;

const text = z.catch(z.optional(z.string()), undefined);
export const ApiError = z.union([
  z.object({ message: text, type: text, param: text }),
  z.pipe(
    z.string(),
    z.transform((message) => ({ message, type: undefined, param: undefined })),
  ),
]);
export type ApiError = z.infer<typeof ApiError>;

const KIND_BY_TYPE = new Map<string | undefined, FaultKind>([
  ["invalid_api_key", "refused"],
  ["forbidden", "refused"],
  ["insufficient_quota", "credit"],
  ["restricted_api_key", "credit"],
  ["refusal", "declined"],
]);

/** Sends a request without cookies. It resolves for a 2xx reply only, and throws a Fault for any other outcome. */
export async function send(url: string, init: RequestInit): Promise<Response> {
  let response: Response;
  try {
    // A redirect is never followed: it would carry the key and the draft to a host that the user did not choose.
    response = await fetch(url, { ...init, credentials: "omit", redirect: "manual", referrerPolicy: "no-referrer" });
  } catch {
    if (!(await chrome.permissions.contains({ origins: [hostPattern(url)] }))) throw new Fault("permission");
    throw new Fault(navigator.onLine || reachOf(url) === "loopback" ? "network" : "offline");
  }
  if (response.ok) return response;
  const body = await readText(response, MAX_ERROR_BYTES).catch(() => "");
  throw faultOfReply(url, response, body);
}

/** The body as text, piece by piece. */
export async function* readPieces(response: Response, maxBytes: number): AsyncGenerator<string> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let bytes = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => Promise.reject(new Fault("cut")));
    if (done) return;
    bytes += value.length;
    if (bytes > maxBytes) throw new Fault("endless");
    yield decoder.decode(value, { stream: true });
  }
}

export async function readText(response: Response, maxBytes: number): Promise<string> {
  let body = "";
  for await (const piece of readPieces(response, maxBytes)) body += piece;
  return body;
}

/** `json` as `schema` describes it, or undefined if it is anything else. */
export function parseJson<T>(schema: z.ZodMiniType<T>, json: string): T | undefined {
  try {
    return schema.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}

/** The fault for an error that arrives inside a 200 reply. */
export function faultOfError(error: ApiError | null | undefined): Fault {
  const kind = KIND_BY_TYPE.get(error?.type);
  return kind ? new Fault(kind) : new Fault("server", detailOf(error));
}

function faultOfReply(url: string, { status, type, headers }: Response, body: string): Fault {
  const isPerplexity = url.startsWith(`${API_ORIGIN}/`);
  const error = parseJson(z.object({ error: ApiError }), body)?.error;
  const retryAfter = retryAfterMs(headers.get("retry-after"));
  const code = `HTTP ${status}`;
  const kind = KIND_BY_TYPE.get(error?.type);

  if (status === 429) return new Fault("busy", "", retryAfter);
  if (status === 402) return new Fault("credit");
  if (kind) return new Fault(kind);
  if (type === "opaqueredirect" || status < 400) return new Fault(isPerplexity ? "page" : "redirect");
  // A gateway may send HTML with any status, and that says nothing about the key.
  if (/^\s*</.test(body) || (isPerplexity && !error && status < 500)) return new Fault("page", code, retryAfter);
  if (status >= 500 || status === 408) return new Fault("server", detailOf(error) || code, retryAfter);
  if (status === 403 && !body.trim() && reachOf(url) !== "public") return new Fault("origins");
  if (status === 401 || (status === 403 && error?.type !== "chat_completions_not_available"))
    return new Fault("refused");
  const field = error?.param ?? (!isPerplexity && /\bstream/i.test(error?.message ?? body) ? "stream" : undefined);
  return new RequestFault(detailOf(error) || code, field);
}

/** The server found the request wrong. `field` is the part of it that the server named. */
export class RequestFault extends Fault {
  constructor(
    detail: string,
    readonly field: string | undefined,
  ) {
    super("request", detail);
  }
}

function detailOf(error: ApiError | null | undefined): string {
  return oneLine(error?.message ?? "");
}

/** A server's message, fit to show: some servers repeat the key in it. */
export function withoutKey(fault: Fault, key: string | null): Fault {
  const detail = key ? fault.detail.replaceAll(key, "…") : fault.detail;
  return new Fault(fault.kind, detail.slice(0, MAX_DETAIL_LENGTH), fault.retryAfterMs);
}

function retryAfterMs(header: string | null): number | null {
  if (!header) return null;
  const ms = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER_MS) : null;
}
