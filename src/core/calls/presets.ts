// The OpenAI-compatible servers that the settings offer by name. Which parts of a request each one takes is not listed
// here, but found out from its refusals: see parts.ts.

export interface Preset {
  name: string;
  address: string;
  model?: string;
  headers?: Record<string, string>;
}

// Without the first header, Anthropic refuses any request from a browser. Its list of models wants the second.
const ANTHROPIC = { "anthropic-dangerous-direct-browser-access": "true", "anthropic-version": "2023-06-01" };

export const PRESETS: readonly Preset[] = [
  { name: "Ollama", address: "http://localhost:11434/v1" },
  { name: "llama.cpp", address: "http://localhost:9931/v1", model: "default" },
  { name: "LM Studio", address: "http://localhost:1234/v1" },
  { name: "Lily", address: "http://127.0.0.1:8000/v1", model: "Qwen3.6-35B-A3B" },
  { name: "OpenAI", address: "https://api.openai.com/v1" },
  { name: "Anthropic", address: "https://api.anthropic.com/v1", headers: ANTHROPIC },
  { name: "Gemini", address: "https://generativelanguage.googleapis.com/v1beta/openai" },
  { name: "OpenRouter", address: "https://openrouter.ai/api/v1" },
];

export function presetAt(url: string): Preset | undefined {
  return PRESETS.find(({ address }) => new URL(address).origin === new URL(url).origin);
}
