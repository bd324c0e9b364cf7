// Asks a remote model one prompt: puts it in the server's dialect, sets the call's limits, and reads the reply.
import { ASSUMED_PRICE, knownPrice, SONAR, worstCost, type Price } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import { Fault } from "../../core/calls/faults";
import { API_ORIGIN } from "../../core/site";
import type { ModelChoice } from "../../protocol/settings";
import type { Purpose } from "../../protocol/usage";
import { apiKeyFor } from "../base/settings";
import { callServer } from "../calls/call-server";
import { lanes, type Lane } from "../calls/lanes";
import { isCharged } from "../calls/spend";
import { agent, chat, type Dialect, type Prompt } from "./dialects";
import { readReply, type Listeners, type Reply } from "./reply";

// The dollars that are set aside for a call with a web search, whose cost the prompt does not bound.
const SEARCH_RESERVE = 0.01;
// A model other than Sonar may reason before it writes, and that counts against the cap on tokens.
const REASONING_TOKENS = 400;
const FREE_REASONING_TOKENS = 2000;

const STALL_TIMEOUT_MS = 8000;
// The wait is longer for a server that may have to load its model, and for a summary or an answer that the user awaits.
const LONG_STALL_TIMEOUT_MS = 25_000;
// Each token comes wrapped in an event of a few hundred bytes, and search results come with page text.
const BYTES_PER_TOKEN = 600;
const BASE_BYTES = 64_000;
const SEARCH_BYTES = 2_000_000;

export interface RemoteModel {
  name: string;
  url: string;
  key: string | null;
  lane: Lane;
  dialect: Dialect;
  /** The server is on this computer, and has never reported a cost. */
  isFree: boolean;
  price: Price;
}

export const SONAR_CHOICE: ModelChoice = { name: SONAR, url: null };

/** Resolves a choice to a model with its API key: `newKey`, or else the stored one. Null if it needs a key and has none. */
export async function modelFor(choice: ModelChoice, newKey: string | null = null): Promise<RemoteModel | null> {
  const { name, url } = choice;
  const key = newKey ?? (await apiKeyFor(url ?? API_ORIGIN));
  const isFree = url !== null && reachOf(url) === "loopback" && !(await isCharged(url));
  const common = { name, key, isFree, price: knownPrice(choice) ?? ASSUMED_PRICE };
  if (url) return { ...common, url, lane: lanes.endpoint, dialect: chat };
  return key ? { ...common, url: `${API_ORIGIN}/v1/agent`, lane: lanes.agent, dialect: agent } : null;
}

export function worstCostOf(model: RemoteModel, prompt: Prompt): number {
  if (prompt.search) return SEARCH_RESERVE;
  const examples = model.dialect === chat ? (prompt.examples?.flat().join("") ?? "") : "";
  return worstCost(model.price, prompt.instructions + examples + prompt.input, tokenCap(model, prompt));
}

export interface ModelRequest extends Listeners {
  purpose: Purpose;
  model: RemoteModel;
  prompt: Prompt;
  isTrial?: boolean;
  onSend?: () => void;
  dropped?: AbortSignal;
  /** Whether a reply that ended this way is of any use. If not, the call counts as cut off. */
  isUsable?: (reply: Reply) => boolean;
}

export function askModel(asking: ModelRequest, signal: AbortSignal): Promise<Reply> {
  const { purpose, model, prompt, isTrial, onSend, dropped, isUsable } = asking;
  const { name, url, key, lane, dialect } = model;
  const maxTokens = tokenCap(model, prompt);
  const maxLength = (prompt.search ? SEARCH_BYTES : BASE_BYTES) + maxTokens * BYTES_PER_TOKEN;
  const isSlow = purpose === "answer" || purpose === "summary" || dialect === chat;
  return callServer(
    {
      purpose,
      lane,
      url,
      key,
      body: dialect.body(model, { ...prompt, maxTokens }),
      price: model.price,
      worstCost: worstCostOf(model, prompt),
      isPriceCertain: name === SONAR,
      skipsQueue: model.isFree,
      stallTimeoutMs: isSlow ? LONG_STALL_TIMEOUT_MS : STALL_TIMEOUT_MS,
      isTrial,
      onSend,
      dropped,
      async read(response, meter) {
        const reply = await readReply(response, { ...asking, dialect, maxLength, meter });
        // A model that spends all its tokens on reasoning would do so, and charge for it, at every keystroke.
        if (reply.ending === "truncated" && !reply.text && name !== SONAR) throw new Fault("textless");
        if (isUsable && !isUsable(reply)) throw new Fault("cut");
        return reply;
      },
    },
    signal,
  );
}

function tokenCap(model: RemoteModel, { maxTokens }: Prompt): number {
  if (model.name === SONAR) return maxTokens;
  return maxTokens + (model.isFree ? FREE_REASONING_TOKENS : REASONING_TOKENS);
}
