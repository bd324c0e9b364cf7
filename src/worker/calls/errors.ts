// From what a server says to what is wrong.
import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/site";
import { reachOf } from "../../core/calls/endpoint";
import { Fault, type FaultKind } from "../../core/calls/faults";
import type { Refusal } from "../../core/calls/parts";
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

/** A fault that leaving out a part of the request may mend. */
export class RequestFault extends Fault {
  constructor(
    detail: string,
    readonly refusal: Refusal,
  ) {
    super("request", detail);
  }
}

function kindOf(error: ApiError | null | undefined): FaultKind | undefined {
  // With reasons, it is this one text that was flagged.
  return error?.metadata?.reasons ? "declined" : (KIND_BY_TYPE.get(error?.type) ?? KIND_BY_TYPE.get(error?.code));
}

function wordsOf(error: ApiError | null | undefined): string {
  return oneLine(error?.message ?? error?.detail ?? "");
}

/** The fault for an error that arrives inside a 200 reply. */
export function faultOfError(error: ApiError | null | undefined): Fault {
  return new Fault(kindOf(error) ?? "server", wordsOf(error));
}

export function faultOfReply(url: string, { status, type, headers }: Response, body: string): Fault {
  const isPerplexity = url.startsWith(`${API_ORIGIN}/`);
  const error = parseJson(ErrorBody, body);
  const [isPage, code, kind] = [/^\s*</.test(body), `HTTP ${status}`, kindOf(error)];
  const words = wordsOf(error) || (isPage ? "" : oneLine(body));
  // We know Perplexity's faults well enough to say them better than it does.
  const detail = isPerplexity ? "" : words;
  const retryAfter = retryAfterMs(headers.get("retry-after"));

  if (status === 429 && (isPerplexity || kind !== "credit")) return new Fault("busy", detail, retryAfter);
  if (status === 402) return new Fault("credit", detail);
  if (kind) return new Fault(kind, detail);
  if (type === "opaqueredirect" || status < 400) return new Fault(isPerplexity ? "page" : "redirect");
  // A gateway may send HTML with any status, and that says nothing about the key.
  if (isPage || (isPerplexity && !wordsOf(error) && !error?.type && status < 500))
    return new Fault("page", code, retryAfter);
  if (status >= 500 || status === 408) return new Fault("server", words || code, retryAfter);
  if (status === 403 && !words && reachOf(url) !== "public") return new Fault("origins");
  const blamesKey = isPerplexity
    ? status === 403 && error?.type !== "chat_completions_not_available"
    : /api.?key/i.test(words);
  if (status === 401 || blamesKey) return new Fault("refused", detail);
  if (status !== 400 && status !== 422) return new Fault("request", words || code);
  return new RequestFault(words || code, { param: error?.param ?? undefined, words: isPerplexity ? "" : body || code });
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
