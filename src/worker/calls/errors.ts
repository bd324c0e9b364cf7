// Turns a server's error into a Fault, by its HTTP status, the type in its JSON body, and its message.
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
  // An error with reasons comes from moderation, which has flagged this one text and not the key.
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

/** A reply with any status but 2xx, read as far as it can be. */
interface ErrorReply {
  status: number;
  /** What the user is shown when the server gives no message. */
  statusLine: string;
  body: string;
  error: ApiError | undefined;
  /** The kind of fault that the error's own type or code names. */
  namedKind: FaultKind | undefined;
  message: string;
  isHtml: boolean;
  isRedirect: boolean;
  retryAfterMs: number | null;
}

export function faultOfReply(url: string, response: Response, body: string): Fault {
  const reply = readErrorReply(response, body);
  return url.startsWith(`${API_ORIGIN}/`) ? faultAtPerplexity(reply) : faultAtOtherServer(reply, url);
}

function readErrorReply({ status, type, headers }: Response, body: string): ErrorReply {
  const error = parseJson(ErrorBody, body);
  const isHtml = /^\s*</.test(body);
  return {
    status,
    statusLine: `HTTP ${status}`,
    body,
    error,
    namedKind: kindOf(error),
    message: messageOf(error) || (isHtml ? "" : oneLine(body)),
    isHtml,
    isRedirect: type === "opaqueredirect" || status < 400,
    retryAfterMs: readRetryAfter(headers.get("retry-after")),
  };
}

/** The faults that we know well carry no message here, since our own words for them are better than the API's. */
function faultAtPerplexity(reply: ErrorReply): Fault {
  const { status, statusLine, error, namedKind, retryAfterMs } = reply;
  if (status === 429) return new Fault("busy", "", retryAfterMs);
  if (status === 402) return new Fault("credit");
  if (namedKind) return new Fault(namedKind);
  if (reply.isRedirect) return new Fault("page");
  // The API's own errors have a type or a message. Anything else is a gateway's, and says nothing about the key.
  const isFromApi = Boolean(messageOf(error) || error?.type);
  if (reply.isHtml || (!isFromApi && status < 500)) return new Fault("page", statusLine, retryAfterMs);

  const detail = reply.message || statusLine;
  if (isServerError(status)) return new Fault("server", detail, retryAfterMs);
  if (status === 401) return new Fault("refused");
  if (status === 403 && error?.type !== "chat_completions_not_available") return new Fault("refused");
  if (isBadRequest(status)) return new RequestFault(detail, { param: error?.param ?? undefined, text: "" });
  return new Fault("request", detail);
}

function faultAtOtherServer(reply: ErrorReply, url: string): Fault {
  const { status, statusLine, error, namedKind, message, retryAfterMs } = reply;
  // Some servers also answer 429 when the credit is used up.
  if (status === 429 && namedKind !== "credit") return new Fault("busy", message, retryAfterMs);
  if (status === 402) return new Fault("credit", message);
  if (namedKind) return new Fault(namedKind, message);
  if (reply.isRedirect) return new Fault("redirect");
  // A gateway may send HTML with any status, and that says nothing about the key.
  if (reply.isHtml) return new Fault("page", statusLine, retryAfterMs);

  const detail = message || statusLine;
  if (isServerError(status)) return new Fault("server", detail, retryAfterMs);
  // An empty 403 is how Ollama turns away an extension whose origin it has not been told to allow.
  if (status === 403 && !message && reachOf(url) !== "public") return new Fault("origins");
  if (status === 401 || /api.?key/i.test(message)) return new Fault("refused", message);
  if (isBadRequest(status))
    return new RequestFault(detail, { param: error?.param ?? undefined, text: reply.body || statusLine });
  return new Fault("request", detail);
}

function isServerError(status: number): boolean {
  return status >= 500 || status === 408;
}

function isBadRequest(status: number): boolean {
  return status === 400 || status === 422;
}

/** A server's message, fit to show: some servers repeat the key in it. */
export function withoutKey(fault: Fault, key: string | null): Fault {
  const detail = key ? fault.detail.replaceAll(key, "…") : fault.detail;
  return new Fault(fault.kind, detail.slice(0, MAX_DETAIL_LENGTH), fault.retryAfterMs);
}

/** The header gives either seconds or a date. */
function readRetryAfter(header: string | null): number | null {
  if (!header) return null;
  const ms = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER_MS) : null;
}
