// Gives each API that is called its own circuit breaker and rate limiter. The pair is called a lane.
import { circuitBreaker, type CircuitBreaker } from "./circuit-breaker";
import { limiter, type Limiter } from "./limiter";

/** Calls that share a rate limit, and that stop together when their server fails. */
export type Lane = CircuitBreaker & Limiter;

function lane(name: string, assumedPerSecond: number): Lane {
  return { ...circuitBreaker(name), ...limiter(name, assumedPerSecond) };
}

/** `agent` and `embeddings` are Perplexity's two APIs, and `endpoint` is the user's own server. */
export const lanes = {
  agent: lane("agent", 1),
  embeddings: lane("embeddings", 85),
  endpoint: lane("endpoint", 1),
};
