// The simulated Agent API and embeddings API. Both refuse any field that the real ones are not known to take.
import * as z from "zod/mini";
import { embedding, write, type Completer } from "./language";
import { errorReply, eventStream, invalidReply, paced, tokensOf, type Timing } from "./wire";

const PRICES = new Map([
  ["perplexity/sonar", { input: 0.25, output: 2.5 }],
  ["openai/gpt-6-luna", { input: 0.1, output: 0.5 }],
  ["anthropic/claude-haiku-5-5", { input: 0.1, output: 0.5 }],
]);
const SEARCH_FEE = 0.0025;

const WebSearch = z.strictObject({ type: z.literal("web_search") });
const AgentRequest = z.strictObject({
  model: z.string(),
  input: z.string().check(z.minLength(1)),
  instructions: z.optional(z.string()),
  max_output_tokens: z.optional(z.int().check(z.gte(16))),
  temperature: z.optional(z.number().check(z.gte(0), z.lte(2))),
  stream: z.optional(z.boolean()),
  store: z.optional(z.boolean()),
  tools: z.optional(z.array(WebSearch)),
  tool_choice: z.optional(WebSearch),
});

export interface Service {
  timing: Timing;
  complete: Completer;
  /** Called as a request is accepted: one that is abandoned later costs the same. */
  charge: (dollars: number) => void;
}

export async function agentReply(body: unknown, { timing, complete, charge }: Service): Promise<Response> {
  const parsed = AgentRequest.safeParse(body);
  if (!parsed.success) return invalidReply(parsed.error);
  const { model, input, instructions = "", max_output_tokens, stream, tools } = parsed.data;
  const price = PRICES.get(model);
  if (!price) return errorReply(400, "invalid_request", `validation failed: model "${model}" is not supported`);

  if ("temperature" in parsed.data && model !== "perplexity/sonar")
    return errorReply(400, "invalid_request", "invalid request");

  const wanted = tokensOf(write(input, complete));
  const tokens = wanted.slice(0, max_output_tokens);
  const inputTokens = tokensOf(instructions + input).length;
  const cost = (inputTokens * price.input + tokens.length * price.output) / 1e6 + (tools ? SEARCH_FEE : 0);
  charge(cost);
  const results = ["https://first.example/a", "https://www.second.example/b"].map((url) => ({ url, title: "A page" }));
  const response = {
    object: "response",
    model,
    status: tokens.length < wanted.length ? "incomplete" : "completed",
    error: null,
    output: [
      ...(tools ? [{ type: "search_results", results }] : []),
      { type: "message", role: "assistant", content: [{ type: "output_text", text: tokens.join("") }] },
    ],
    usage: { total_tokens: inputTokens + tokens.length, cost: { currency: "USD", total_cost: cost } },
  };

  async function* events(): AsyncGenerator<object> {
    yield { type: "response.created", response: { ...response, status: "in_progress", output: [], usage: null } };
    yield { type: "response.output_item.added", item: { type: "message", content: null } };
    for await (const delta of paced(tokens, timing)) yield { type: "response.output_text.delta", delta };
    yield { type: `response.${response.status}`, response };
  }

  if (stream) return eventStream(events());
  await eventStream(events()).text();
  return Response.json(response);
}

const EmbeddingsRequest = z.strictObject({
  model: z.literal("pplx-embed-v1-0.6b"),
  input: z.array(z.string().check(z.minLength(1))).check(z.minLength(1), z.maxLength(512)),
  dimensions: z.int().check(z.gte(128), z.lte(1024)),
  encoding_format: z.literal("base64_int8"),
});

export function embeddingsReply(body: unknown, { charge }: Service): Response {
  const parsed = EmbeddingsRequest.safeParse(body);
  if (!parsed.success) return invalidReply(parsed.error);
  const { input, dimensions } = parsed.data;
  const tokens = tokensOf(input.join("")).length;
  const cost = (tokens * 0.004) / 1e6;
  charge(cost);
  const data = input.map((text, index) => ({
    index,
    embedding: Buffer.from(embedding(text, dimensions).buffer).toString("base64"),
  }));
  // Reversed, because only `index` promises an order.
  return Response.json({ data: data.reverse(), usage: { total_tokens: tokens, cost: { total_cost: cost } } });
}
