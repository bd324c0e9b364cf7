// Gives each API that is called its own circuit breaker and rate limiter. The pair is called a lane.
import { health, type Health } from "./health";
import { limiter, type Limiter } from "./limiter";

/** Calls that share a rate limit, and that stop together when their server is in trouble. */
export type Lane = Health & Limiter;

function lane(name: string, assumedPerSecond: number): Lane {
  return { ...health(name), ...limiter(name, assumedPerSecond) };
}

/** `agent` and `embeddings` are Perplexity's two APIs, and `endpoint` is the user's own server. */
export const lanes = {
  agent: lane("agent", 1),
  embeddings: lane("embeddings", 85),
  endpoint: lane("endpoint", 1),
};
