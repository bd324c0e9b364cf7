// The only place that calls fetch for a server. It also reads a response body, up to a size limit.
import { hostPattern, reachOf } from "../../core/calls/endpoint";
import { Fault } from "../../core/calls/faults";
import { presetAt } from "../../core/calls/presets";
import { faultOfReply } from "./errors";

const MAX_ERROR_BYTES = 64_000;

export function headersFor(url: string, key: string | null): Record<string, string> {
  return { ...presetAt(url)?.headers, ...(key && { authorization: `Bearer ${key}` }) };
}

/** Sends a request without cookies. It resolves for a 2xx reply only, and throws a Fault for any other outcome. */
export async function send(url: string, init: RequestInit): Promise<Response> {
  let response: Response;
  try {
    // A redirect is never followed: it would carry the API key and the draft to a host that the user did not choose. Nothing is
    // cached: Firefox would write replies, which hold the draft, to the profile.
    response = await fetch(url, {
      ...init,
      credentials: "omit",
      redirect: "manual",
      referrerPolicy: "no-referrer",
      cache: "no-store",
    });
  } catch {
    if (!(await chrome.permissions.contains({ origins: [hostPattern(url)] }))) throw new Fault("permission");
    throw new Fault(navigator.onLine || reachOf(url) === "loopback" ? "network" : "offline");
  }
  if (response.ok) return response;
  const body = await readText(response, MAX_ERROR_BYTES).catch(() => "");
  throw faultOfReply(url, response, body);
}

/** The body as text, piece by piece. */
export async function* readPieces({ body }: Response, maxLength: number): AsyncGenerator<string> {
  let length = 0;
  try {
    for await (const piece of body?.pipeThrough(new TextDecoderStream()) ?? []) {
      length += piece.length;
      if (length > maxLength) break;
      yield piece;
    }
  } catch {
    throw new Fault("cut");
  }
  if (length > maxLength) throw new Fault("endless");
}

export async function readText(response: Response, maxLength: number): Promise<string> {
  let body = "";
  for await (const piece of readPieces(response, maxLength)) body += piece;
  return body;
}
