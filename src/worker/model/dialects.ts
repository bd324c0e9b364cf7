// The two ways of talking to a model: Perplexity's Agent API, and OpenAI's chat completions.
import * as z from "zod/mini";
import type { Fault } from "../../core/calls/faults";
import { ApiError, faultOfError } from "../calls/http";
import { Dollars, maybe, PerplexityUsage } from "../calls/lenient";

export interface Prompt {
  instructions: string;
  input: string;
  maxTokens: number;
  search?: true;
}

/** What one event of a stream, or a whole reply that was not streamed, has to say. */
export interface News {
  delta?: string | null;
  /** All of the text. It may repeat the deltas, or be the only place where the text appears. */
  whole?: string | null;
  sources?: string[];
  tokens?: number | null;
  cost?: number | null;
  ending?: "complete" | "truncated";
  fault?: Fault;
  /** Nothing follows. */
  last?: true;
}

export interface Dialect {
  body(model: string, prompt: Prompt): { model: string } & Record<string, unknown>;
  news: z.ZodMiniType<News>;
}

const AgentResponse = z.object({
  status: maybe(z.string()),
  error: maybe(ApiError),
  usage: PerplexityUsage,
  output: maybe(
    z.array(
      z.object({
        type: maybe(z.string()),
        content: maybe(z.array(z.object({ text: maybe(z.string()) }))),
        results: maybe(z.array(z.object({ url: maybe(z.string()) }))),
      }),
    ),
  ),
});

const AgentEvent = z.extend(AgentResponse, {
  type: maybe(z.string()),
  delta: maybe(z.string()),
  message: maybe(z.string()),
  response: maybe(AgentResponse),
});

function agentNews(event: z.infer<typeof AgentEvent>): News {
  const { type, delta, error, message } = event;
  if (type === "response.output_text.delta") return { delta };
  if (type === "error") return { fault: faultOfError(error ?? { message: message ?? undefined }) };
  const ending = /^response\.(completed|incomplete|failed|cancelled)$/.exec(type ?? "")?.[1];
  if (type && !ending) return {};
  const response = event.response ?? event;
  const { usage, output } = response;
  const status = response.status ?? ending;
  const messages = (output ?? []).filter((item) => (item.type ?? "message") === "message");
  return {
    whole: messages.flatMap(({ content }) => content?.map(({ text }) => text ?? "") ?? []).join(""),
    sources: output?.flatMap(({ results }) => results?.flatMap(({ url }) => url ?? []) ?? []),
    tokens: usage?.total_tokens,
    cost: usage?.cost?.total_cost,
    last: true,
    ...(status === "completed" || status === "incomplete"
      ? { ending: status === "completed" ? "complete" : "truncated" }
      : { fault: faultOfError(response.error ?? error) }),
  };
}

export const agent: Dialect = {
  body: (model, { instructions, input, maxTokens, search }) => ({
    model,
    instructions,
    input,
    max_output_tokens: maxTokens,
    temperature: 0.3,
    stream: true,
    store: false,
    ...(search && { tools: [{ type: "web_search" }], tool_choice: { type: "web_search" } }),
  }),
  news: z.pipe(AgentEvent, z.transform(agentNews)),
};

const Message = maybe(z.object({ content: maybe(z.string()) }));
const ChatEvent = z.object({
  choices: maybe(z.array(z.object({ delta: Message, message: Message, finish_reason: maybe(z.string()) }))),
  usage: maybe(z.object({ total_tokens: maybe(z.number()), cost: maybe(Dollars) })),
  error: maybe(ApiError),
});

function chatNews({ choices, usage, error }: z.infer<typeof ChatEvent>): News {
  if (error) return { fault: faultOfError(error) };
  const choice = choices?.[0];
  return {
    delta: choice?.delta?.content,
    whole: choice?.message?.content,
    tokens: usage?.total_tokens,
    cost: usage?.cost,
    ...(choice?.finish_reason && { ending: choice.finish_reason === "length" ? "truncated" : "complete" }),
  };
}

export const chat: Dialect = {
  // No temperature: some servers refuse every sampling field.
  body: (model, { instructions, input, maxTokens }) => ({
    model,
    messages: [
      { role: "system", content: instructions },
      { role: "user", content: input },
    ],
    max_tokens: maxTokens,
    stream: true,
  }),
  news: z.pipe(ChatEvent, z.transform(chatNews)),
};
