import { ChatServer } from "./chat";
import { FAULTS } from "./faults";
import { completeFromQuestions, publicSuggestions, type Completer } from "./language";
import { agentReply, embeddingsReply, type Service } from "./perplexity";
import { errorReply, pause } from "./wire";

export const SIMULATED_KEY = `pplx-${"simulated".padEnd(44, "0")}demo`;

export type Route = "agent" | "embeddings" | "public" | "chat" | "models" | "unknown";

/** A request as it reached the simulator. */
export interface Seen {
  route: Route;
  at: number;
  url: string;
  headers: Record<string, string>;
  body: string;
  status: number | null;
  cost: number;
}

/** Perplexity's API, its public suggestions and an OpenAI-compatible server, as one function from request to reply. */
export class Simulator {
  firstTokenMs = 900;
  tokensPerSecond = 82;
  publicMs = 250;
  /** Requests to the Agent API in any rolling second. */
  rateLimit = 1;
  complete: Completer = completeFromQuestions;
  chat = new ChatServer();
  keys = [SIMULATED_KEY];
  readonly seen: Seen[] = [];

  private gate = Promise.resolve();
  private accepted: number[] = [];
  private readonly faults = new Map<Route, { reply: (seen: Seen) => Response | undefined; times: number }>();

  /** Answers the next `times` requests on `route` with `reply`. Where it gives nothing, the request is served. */
  fail(route: Route, reply: (seen: Seen) => Response | undefined, times = Infinity): void {
    this.faults.set(route, { reply, times });
  }

  heal(): void {
    this.faults.clear();
  }

  /** Keeps the model's replies from starting, until the returned function is called. */
  hold(): () => void {
    let release = (): void => undefined;
    this.gate = new Promise((resolve) => (release = resolve));
    return release;
  }

  on(route: Route): Seen[] {
    return this.seen.filter((seen) => seen.route === route);
  }

  async handle(request: Request): Promise<Response> {
    const { url, headers } = request;
    const seen: Seen = {
      route: routeOf(request),
      at: Date.now(),
      url,
      headers: Object.fromEntries(headers),
      body: "",
      status: null,
      cost: 0,
    };
    seen.body = await request.text();
    this.seen.push(seen);
    const fault = this.faults.get(seen.route);
    const reply = (fault && fault.times-- > 0 ? fault.reply(seen) : undefined) ?? (await this.serve(seen, request));
    seen.status = reply.status;
    return reply;
  }

  private async serve(seen: Seen, request: Request): Promise<Response> {
    if (seen.route === "public") {
      await pause(this.publicMs);
      const query = new URL(seen.url).searchParams.get("q") ?? "";
      return Response.json([query, publicSuggestions(query), [], {}]);
    }
    if (seen.route === "models") return this.chat.list();
    if (seen.route === "unknown") {
      const isRetired = seen.url.endsWith("/chat/completions");
      return isRetired
        ? errorReply(403, "chat_completions_not_available", "Use the Agent API.")
        : errorReply(404, "not_found", "Not found.");
    }
    const { firstTokenMs, tokensPerSecond, gate, complete } = this;
    const service: Service = {
      timing: { firstTokenMs, tokensPerSecond, gate },
      complete,
      charge: (cost) => (seen.cost = cost),
    };
    const body: unknown = seen.headers["content-type"] === "application/json" ? JSON.parse(seen.body) : null;
    if (seen.route === "chat") return this.chat.reply(body, request, service);
    if (!this.keys.some((key) => seen.headers.authorization === `Bearer ${key}`)) return FAULTS.refused();
    if (seen.route === "embeddings") return embeddingsReply(body, service);

    this.accepted = this.accepted.filter((at) => at > seen.at - 1000);
    if (this.accepted.length >= this.rateLimit) return FAULTS.busy();
    const used = this.accepted.push(seen.at);
    const reply = await agentReply(body, service);
    const limits = {
      limit: this.rateLimit,
      remaining: this.rateLimit - used,
      used,
      reset: Math.ceil(seen.at / 1000) + 1,
    };
    if (reply.ok)
      for (const [name, value] of Object.entries(limits)) reply.headers.set(`x-ratelimit-${name}`, String(value));
    return reply;
  }
}

function routeOf({ method, url }: Request): Route {
  const { hostname, pathname } = new URL(url);
  if (hostname === "suggest.perplexity.ai") return method === "GET" && pathname === "/suggest" ? "public" : "unknown";
  if (method !== "POST") return pathname.endsWith("/models") ? "models" : "unknown";
  if (hostname !== "api.perplexity.ai") return pathname.endsWith("/chat/completions") ? "chat" : "unknown";
  return pathname === "/v1/agent" ? "agent" : pathname === "/v1/embeddings" ? "embeddings" : "unknown";
}
