// The guard decides whether a text may be sent, and whether it may be stored. It scans the text with a table of rules, each
// a short pattern and a test of what the pattern found.
import { PASSWORD_RULES } from "./password-rules";
import { normalised, CREDENTIALS, type Credential, type Rule, type Sensitive } from "./rule";
import { SHAPE_RULES } from "./shape-rules";

export const RULES: readonly Rule[] = [...SHAPE_RULES, ...PASSWORD_RULES];

const EVERY_KIND: readonly Sensitive[] = [...CREDENTIALS, "id", "email", "url"];

/** The kinds of secret that hold a text back, by where the text came from. */
const LOOKED_FOR = {
  /** A draft, whose last word may be unfinished. */
  typing: EVERY_KIND,
  /** A question that was asked or imported. */
  finished: EVERY_KIND,
  /** Text that the user selected, and sends with a click. */
  selection: [...CREDENTIALS, "id"],
  /** A selection that the user sends with a second click, after a warning. */
  confirmed: [],
} satisfies Record<string, readonly Sensitive[]>;

/** Where a text came from, and the privacy state that applies to it. */
export interface GuardContext {
  /** The user has agreed to the notice, and has not paused the extension. */
  allowed: boolean;
  /** A private window, or the site's incognito mode. */
  private: boolean;
  /** `pasted` text holds much that the user did not type. */
  origin: keyof typeof LOOKED_FOR | "pasted";
  /** Passwords that appeared with a label in the thread, in lower case. They count as secrets even without one. */
  knownPasswords?: readonly string[];
}

/** `wait` is for a draft that ends in what may be the start of a secret. Any other answer but `go` says why not. */
export type Verdict = "go" | "wait" | "not-allowed" | "private" | Withheld;

/** The kind of content for which a text is withheld. */
export type Withheld = "paste" | Sensitive;

/** A match of a rule's pattern. It runs from the label, if there is one, to the end of the value. */
export interface Finding {
  kind: Sensitive;
  start: number;
  end: number;
  value: string;
  isSecret: boolean;
  mayBecomeSecret: boolean;
  isUsualInLinks: boolean;
}

/** Decides whether a text may be sent. */
export function judge(text: string, context: GuardContext): Verdict {
  const { allowed, private: isPrivate, origin, knownPasswords = [] } = context;
  if (!allowed) return "not-allowed";
  if (isPrivate) return "private";
  if (origin === "pasted") return "paste";
  const plain = normalised(text);
  const lowerCase = plain.toLowerCase();
  if (knownPasswords.some((password) => lowerCase.includes(password))) return "password";
  let verdict: Verdict = origin === "typing" && endsInStartOf(lowerCase, knownPasswords) ? "wait" : "go";
  for (const { kind, end, isSecret, mayBecomeSecret } of findingsIn(plain, LOOKED_FOR[origin])) {
    const isBeingTyped = origin === "typing" && end === plain.length;
    if (isSecret && !isBeingTyped) return kind;
    if (isBeingTyped && (isSecret || mayBecomeSecret)) verdict = "wait";
  }
  return verdict;
}

/** The kind of content that keeps a draft from being sent, or null if its content does not. */
export function whyWithheld(draft: string, context: GuardContext): Withheld | null {
  const verdict = judge(draft, context.origin === "typing" ? { ...context, origin: "finished" } : context);
  return verdict === "go" || verdict === "wait" || verdict === "not-allowed" || verdict === "private" ? null : verdict;
}

/** Whether a finished text would be withheld for what it holds. */
export function holdsSecret(text: string): boolean {
  return judge(text, { allowed: true, private: false, origin: "finished" }) !== "go";
}

/** The kind of credential that keeps a finished text out of the history, if it holds any. */
export function credentialIn(text: string, knownPasswords: readonly string[] = []): Credential | null {
  const plain = normalised(text);
  const lowerCase = plain.toLowerCase();
  if (knownPasswords.some((password) => lowerCase.includes(password))) return "password";
  const secrets = secretsIn(plain);
  const isInLink = ({ start }: Finding): boolean =>
    secrets.some((link) => link.kind === "url" && link.start <= start && !/\s/.test(plain.slice(link.start, start)));
  const kinds = secrets.filter((secret) => !(secret.isUsualInLinks && isInLink(secret))).map(({ kind }) => kind);
  return CREDENTIALS.find((kind) => kinds.includes(kind)) ?? null;
}

/** Every secret in a finished text, which has been through `normalised`. */
export function secretsIn(plain: string): Finding[] {
  return [...findingsIn(plain, EVERY_KIND)].filter(({ isSecret }) => isSecret);
}

function* findingsIn(plain: string, kinds: readonly Sensitive[]): Generator<Finding, void> {
  for (const { kind, pattern, isSecret = always, waitsFor = always, isUsualInLinks = false } of RULES) {
    if (!kinds.includes(kind)) continue;
    for (const match of plain.matchAll(pattern())) {
      const [valueStart, end = match.index] = match.indices?.groups?.value ?? [];
      const value = plain.slice(valueStart, end);
      const judged = { isSecret: isSecret(value), mayBecomeSecret: waitsFor(value) };
      yield { kind, start: match.index, end, value, isUsualInLinks, ...judged };
    }
  }
}

function endsInStartOf(text: string, passwords: readonly string[]): boolean {
  const lastWord = /(?<!\S)\S{4,64}$/.exec(text)?.[0];
  return lastWord !== undefined && passwords.some((password) => password.startsWith(lastWord));
}

function always(): boolean {
  return true;
}
