// What the replica's threads hold. Its answers were written for the playground.
import { Conversation, type Turn } from "../conversation";
import lines from "../threads.jsonl?raw";
import { option } from "./options";

const CONVERSATIONS = lines
  .trim()
  .split("\n")
  .map((line) => Conversation.parse(JSON.parse(line)));
const TURNS = CONVERSATIONS.flatMap(({ turns }) => turns);

/** The turns that a thread starts with: a conversation's first, if it has that name, or else made-up questions. */
export function turnsOf(name: string): Turn[] {
  const count = Number(option("turns"));
  const named = CONVERSATIONS.find((conversation) => conversation.name === name);
  if (named) return named.turns.slice(0, count);
  return Array.from({ length: count }, (_, index) => ({
    question: `Earlier question ${index + 1} on ${name}`,
    answer: TURNS[index % TURNS.length]?.answer ?? "",
  }));
}

/** Answers with what was written for the question that shares the most long words with this one. */
export function turnFor(question: string): Turn {
  const words = question.toLowerCase().match(/\p{L}{5,}/gu) ?? [];
  const shared = (turn: Turn): number => words.filter((word) => turn.question.toLowerCase().includes(word)).length;
  return { question, answer: TURNS.toSorted((a, b) => shared(b) - shared(a))[0]?.answer ?? "" };
}
