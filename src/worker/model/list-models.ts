import * as z from "zod/mini";
import { keyFor } from "../base/settings";
import { headersFor, readText, send } from "../calls/http";
import { parseJson } from "../calls/lenient";

const PATIENCE_MS = 8000;
const MAX_BYTES = 5_000_000;

const Listed = z.object({ data: z.array(z.object({ id: z.string() })) });

/** The names of the models at the server of these chat completions. None if it does not say: a name can still be typed. */
export async function listModels({ url, key }: { url: string; key: string | null }): Promise<string[]> {
  const init = { headers: headersFor(url, key ?? (await keyFor(url))), signal: AbortSignal.timeout(PATIENCE_MS) };
  try {
    const response = await send(url.replace(/chat\/completions$/, "models"), init);
    return parseJson(Listed, await readText(response, MAX_BYTES))?.data.map(({ id }) => id) ?? [];
  } catch {
    return [];
  }
}
