// Turns a server's error into a Fault, by its HTTP status, the type in its JSON body, and its message.
import * as z from "zod/mini";
import { reachOf } from "../../core/calls/endpoint";
import { Fault, type FaultKind } from "../../core/calls/faults";
import type { Refusal } from "../../core/calls/parts";
import { API_ORIGIN } from "../../core/site";
import { oneLine } from "../../core/text/text";
import { maybe, parseJson } from "./lenient";

const MAX_DETAIL_LENGTH = 300;
const MAX_RETRY_AFTER_MS = 3_600_000;

const text = maybe(z.string());
const Fields = z.object({
  message: text,
  detail: text,
  type: text,
  code: text,
  param: text,
  metadata: maybe(z.object({ reasons: maybe(z.array(z.unknown())) })),
});
export type ApiError = Partial<z.infer<typeof Fields>>;
export const ApiError: z.ZodMiniType<ApiError> = z.union([
  Fields,
  z.pipe(
    z.string(),
    z.transform((message) => ({ message })),
  ),
]);

// The error may be under "error" or at the top, and either may be in an array.
const Wrapped = z.union([
  z.pipe(
    z.object({ error: ApiError }),
    z.transform(({ error }) => error),
  ),
  ApiError,
]);
const ErrorBody = z.union([
  z.pipe(
    z.array(Wrapped),
    z.transform(([first]) => first),
  ),
  Wrapped,
]);

const KIND_BY_TYPE = new Map<unknown, FaultKind>([
  ["invalid_api_key", "refused"],
  ["forbidden", "refused"],
  ["insufficient_quota", "credit"],
  ["restricted_api_key", "credit"],
  ["refusal", "declined"],
  ["content_filter", "declined"],
]);

/** A fault that may go away if an optional part of the request is left out. */
export class RequestFault extends Fault {
  constructor(
    detail: string,
    readonly refusal: Refusal,
  ) {
    super("request", detail);
  }
}

function kindOf(error: ApiError | null | undefined): FaultKind | undefined {
  // An error with reasons comes from moderation, which has flagged this one text and not the API key.
  if (error?.metadata?.reasons) return "declined";
  return KIND_BY_TYPE.get(error?.type) ?? KIND_BY_TYPE.get(error?.code);
}

function messageOf(error: ApiError | null | undefined): string {
  return oneLine(error?.message ?? error?.detail ?? "");
}

/** The fault for an error that arrives inside a 200 reply. */
export function faultOfError(error: ApiError | null | undefined): Fault {
  return new Fault(kindOf(error) ?? "server", messageOf(error));
}

/** The fault for a reply with any status but 2xx. */
export function faultOfReply(url: string, { status, type, headers }: Response, body: string): Fault {
  const isPerplexity = url.startsWith(`${API_ORIGIN}/`);
  const error = parseJson(ErrorBody, body);
  const namedKind = kindOf(error);
  const isHtml = /^\s*</.test(body);
  const message = messageOf(error) || (isHtml ? "" : oneLine(body));
  const retryAfterMs = readRetryAfter(headers.get("retry-after"));
  // For Perplexity's well-known errors we show our own wording, which is better than the API's message.
  const quoted = isPerplexity ? "" : message;

  // Some other servers also answer 429 when the credit is used up.
  if (status === 429 && (isPerplexity || namedKind !== "credit")) return new Fault("busy", quoted, retryAfterMs);
  if (status === 402) return new Fault("credit", quoted);
  if (namedKind) return new Fault(namedKind, quoted);
  if (type === "opaqueredirect" || status < 400) return new Fault(isPerplexity ? "page" : "redirect");
  // A gateway may send any status, which says nothing about the API key. Perplexity's own errors have a type or a message.
  const isFromGateway = isHtml || (isPerplexity && status < 500 && !messageOf(error) && !error?.type);
  if (isFromGateway) return new Fault("page", `HTTP ${status}`, retryAfterMs);

  const detail = message || `HTTP ${status}`;
  if (status >= 500 || status === 408) return new Fault("server", detail, retryAfterMs);
  // An empty 403 is how Ollama turns away an extension whose origin it has not been told to allow.
  if (status === 403 && !message && reachOf(url) !== "public") return new Fault("origins");
  const isForbidden = status === 403 && error?.type !== "chat_completions_not_available";
  if (status === 401 || (isPerplexity ? isForbidden : /api.?key/i.test(message))) return new Fault("refused", quoted);
  if (status !== 400 && status !== 422) return new Fault("request", detail);
  return new RequestFault(detail, { param: error?.param ?? undefined, text: isPerplexity ? "" : body || detail });
}

/** Makes a server's message safe to show: some servers echo the API key in it. */
export function withoutApiKey(fault: Fault, key: string | null): Fault {
  const detail = key ? fault.detail.replaceAll(key, "…") : fault.detail;
  return new Fault(fault.kind, detail.slice(0, MAX_DETAIL_LENGTH), fault.retryAfterMs);
}

/** The header gives either seconds or a date. */
function readRetryAfter(header: string | null): number | null {
  if (!header) return null;
  const ms = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER_MS) : null;
}
