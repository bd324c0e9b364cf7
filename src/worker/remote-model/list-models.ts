// Asks an OpenAI-compatible server which models it has, for the settings' form.
import * as z from "zod/mini";
import { Fault } from "../../core/calls/faults";
import type { Input, Output } from "../../protocol/pages";
import { apiKeyFor } from "../base/settings";
import { withoutApiKey } from "../calls/errors";
import { headersFor, readText, send } from "../calls/http";
import { parseJson } from "../calls/lenient";

const TIMEOUT_MS = 8000;
const MAX_BYTES = 5_000_000;

const Listed = z.object({ data: z.nullable(z.array(z.object({ id: z.string() }))) });

/** The names of the models on the server whose chat completions endpoint is `url`, or the problem in asking for them. */
export async function listModels({ url, key: typedKey }: Input<"listModels">): Promise<Output<"listModels">> {
  const key = typedKey ?? (await apiKeyFor(url));
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await send(url.replace(/chat\/completions$/, "models"), { headers: headersFor(url, key), signal });
    const body = await readText(response, MAX_BYTES);
    if (body.trimStart().startsWith("<")) throw new Fault("page");
    const listed = parseJson(Listed, body);
    if (!listed) throw new Fault("request");
    return { names: listed.data?.map(({ id }) => id) ?? [], problem: null };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { problem } = signal.aborted ? new Fault("stalled") : withoutApiKey(error, key);
    return { names: [], problem: { ...problem, server: new URL(url).host } };
  }
}
