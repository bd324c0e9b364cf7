// The form for Perplexity's API key. The worker checks a pasted key with one call, and the form reports the result.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { looksLikePerplexityKey, readApiKey } from "../../core/calls/api-key";
import { isVerdictOnKey, type Problem } from "../../core/calls/faults";
import { API_ORIGIN, KEYS_PAGE } from "../../core/site";
import { describe, t } from "../../protocol/strings";
import { Field, Link } from "./controls";
import { OutcomeLine, useOutcome, type Outcome } from "./outcome";
import { request, type App } from "./worker";

/** Takes, checks, replaces and removes the key for Perplexity's API. */
export function KeyForm({ app }: { app: App }): VNode {
  const [pasted, setPasted] = useState("");
  const keyEnding = app.keyEndings[API_ORIGIN];
  const [outcome, say, isChecking] = useOutcome([keyEnding, app.problem?.kind, app.recall.problem?.kind]);
  /** A key that could not be checked, and so has not replaced the stored one. */
  const [uncheckedKey, setUncheckedKey] = useState<string | null>(null);
  const field = useRef<HTMLInputElement>(null);

  async function save(tell: (progress: string) => void): Promise<Outcome> {
    const key = readApiKey(pasted);
    if (!key) return { tone: "bad", text: t(pasted.trim() ? "keyUnreadable" : "keyMissing") };
    tell(t("keyChecking"));
    const { keyEndings } = await request("status", null);
    const problem = await request("saveKey", key);
    // A stored key is replaced only if the check said something about the new one, which a network fault does not.
    const isHeldBack = API_ORIGIN in keyEndings && !isVerdictOnKey(problem);
    setUncheckedKey(isHeldBack ? key : null);
    if (!isHeldBack && problem?.kind !== "refused") setPasted((now) => (now === pasted ? "" : now));
    await app.refresh();
    const { tone, text } = verdict(problem, isHeldBack);
    return { tone, text: looksLikePerplexityKey(key) ? text : `${text} ${t("keyOddShape")}` };
  }

  /** Clearing the outcome lets the user save another API key while the last is still being checked. */
  function edit(text: string): void {
    setPasted(text);
    say(null);
  }

  async function storeUnchecked(key: string): Promise<Outcome> {
    await request("storeUncheckedKey", key);
    setPasted("");
    await app.refresh();
    return { tone: "plain", text: t("keyStoredUnchecked") };
  }

  async function remove(): Promise<Outcome> {
    // The focused button is about to be removed.
    field.current?.focus();
    await request("removeKey", API_ORIGIN);
    await app.refresh();
    return { tone: "plain", text: t("keyRemoved") };
  }

  const hint =
    keyEnding === undefined ? (
      <>
        {t("keyHint")} <Link href={KEYS_PAGE}>{t("keyMake")}</Link>
      </>
    ) : (
      <>
        {t("keyStored", keyEnding)}{" "}
        <button type="button" class="link" onClick={() => say(remove)}>
          {t("keyRemove")}
        </button>
        {" · "}
        <Link href={KEYS_PAGE}>{t("keyMake")}</Link>
      </>
    );

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!isChecking) say(save);
      }}
    >
      <Field label={t("keyLabel")} hint={hint} anchor="api-key" isInline>
        {(control) => (
          <div class="row">
            <input
              {...control}
              ref={field}
              type="password"
              autocomplete="off"
              placeholder={t(keyEnding === undefined ? "keyPlaceholder" : "keyReplacePlaceholder")}
              value={pasted}
              onInput={({ currentTarget }) => edit(currentTarget.value)}
            />
            <button aria-disabled={isChecking}>{t("keySave")}</button>
          </div>
        )}
      </Field>
      {!app.settings.agreed && <p class="hint">{t("keyAgrees")}</p>}
      <OutcomeLine outcome={outcome} />
      {uncheckedKey !== null && uncheckedKey === readApiKey(pasted) && (
        <button type="button" onClick={() => say(() => storeUnchecked(uncheckedKey))}>
          {t("keyInsist")}
        </button>
      )}
    </form>
  );
}

function verdict(problem: Problem | null, isHeldBack: boolean): Outcome {
  if (!problem) return { tone: "good", text: t("keyWorking") };
  if (problem.kind === "refused") return { tone: "bad", text: t("keyRefused") };
  if (problem.kind === "credit") return { tone: "bad", text: t("keyNoCredit") };
  if (problem.kind === "superseded") return { tone: "plain", text: describe(problem) };
  if (isHeldBack) return { tone: "bad", text: t("keyNotReplaced", describe(problem)) };
  return { tone: "plain", text: t("keyUnchecked", describe(problem)) };
}
