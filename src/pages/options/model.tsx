import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { hostPattern, reachOf, readEndpoint } from "../../core/calls/endpoint";
import { readKey } from "../../core/calls/key";
import type { Input } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Field, Switch } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { KeyForm } from "../shared/key-form";
import { request, type App } from "../shared/worker";
import { presetOf, PRESETS } from "./presets";

type Candidate = Input<"useModel">;

export function Model({ app }: { app: App }): VNode {
  const { name, url } = app.settings.model;
  return (
    <>
      <KeyForm app={app} />
      <details open={url !== null || undefined}>
        <summary>{t("modelInUse", name, url ? new URL(url).host : t("presetPerplexity"))}</summary>
        <ModelForm app={app} />
      </details>
      <Switch app={app} name="threadContext" label={t("threadContext")} hint={t("threadContextHint")} />
      <Switch app={app} name="personal" label={t("personal")} hint={t("personalHint")} />
    </>
  );
}

function ModelForm({ app }: { app: App }): VNode {
  const { model } = app.settings;
  const [form, setForm] = useState({ label: presetOf(model).label, address: model.url, model: model.name, key: "" });
  const [outcome, say] = useOutcome();
  const endpoint = form.address === null ? null : readEndpoint(form.address);
  const url = endpoint && "url" in endpoint ? endpoint.url : null;
  const keyEnding = url ? app.keyEndings[new URL(url).origin] : undefined;

  /** Nothing is awaited before the permission is asked for: browsers ask only during a click. */
  async function withCandidate(act: (candidate: Candidate) => Promise<Outcome>): Promise<Outcome | null> {
    const [name, key] = [form.model.trim(), readKey(form.key)];
    if (endpoint && "error" in endpoint) return { tone: "bad", text: t(`endpoint_${endpoint.error}`) };
    if (!name) return { tone: "bad", text: t("modelNameMissing") };
    if (form.key.trim() && !key) return { tone: "bad", text: t("keyUnreadable") };
    if (url?.startsWith("http:") && reachOf(url) === "private" && !confirm(t("plainHttp", new URL(url).host)))
      return null;
    if (url && !(await chrome.permissions.request({ origins: [hostPattern(url)] }))) {
      return { tone: "bad", text: t("fault_permission") };
    }
    return act({ model: { name, url }, key });
  }

  async function test(candidate: Candidate): Promise<Outcome> {
    say({ tone: "plain", text: t("testing") });
    const result = await request("testModel", candidate);
    if ("problem" in result) return { tone: "bad", text: describe(result.problem) };
    if (result.rows.length === 0) return { tone: "bad", text: t("testNoRows") };
    return { tone: "good", text: [t("testPassed", (result.waitMs / 1000).toFixed(2)), ...result.rows].join("\n• ") };
  }

  async function use(candidate: Candidate): Promise<Outcome> {
    await request("useModel", candidate);
    await app.refresh();
    setForm({ ...form, key: "" });
    return { tone: "good", text: t("modelChosen", candidate.model.name) };
  }

  function choose(label: string): void {
    const preset = PRESETS.find((other) => other.label === label);
    if (preset) setForm({ ...preset, key: "" });
    say(null);
  }

  const input = (field: "address" | "model" | "key", control: object): VNode => (
    <input
      {...control}
      {...(field === "key" ? { type: "password" } : { type: "text" })}
      autocomplete="off"
      spellcheck={false}
      maxLength={field === "model" ? 200 : undefined}
      value={form[field] ?? ""}
      onInput={({ currentTarget }) => setForm({ ...form, [field]: currentTarget.value })}
    />
  );
  const keyHint = url && keyEnding !== undefined && (
    <>
      {t("keyStored", keyEnding)}{" "}
      <button class="link" onClick={() => void request("removeKey", new URL(url).origin).then(app.refresh)}>
        {t("serverKeyRemove")}
      </button>
    </>
  );

  return (
    <div class="stack">
      <div class="row">
        <Field label={t("provider")}>
          {(control) => (
            <select {...control} value={form.label} onChange={({ currentTarget }) => choose(currentTarget.value)}>
              {PRESETS.map(({ label }) => (
                <option key={label} value={label}>
                  {t(label)}
                </option>
              ))}
            </select>
          )}
        </Field>
        <Field label={t("modelName")} hint={t(endpoint ? "modelNameHintServer" : "modelNameHint")}>
          {(control) => input("model", control)}
        </Field>
      </div>
      {endpoint && (
        <div class="row">
          <Field label={t("serverAddress")} hint={t("serverAddressHint")}>
            {(control) => input("address", control)}
          </Field>
          <Field label={t("serverKey")} hint={keyHint || t("serverKeyHint")}>
            {(control) => input("key", control)}
          </Field>
        </div>
      )}
      <div class="row">
        <button onClick={() => say(withCandidate(test))}>{t("testConnection")}</button>
        <button onClick={() => say(withCandidate(use))}>{t("useModel")}</button>
      </div>
      <Said outcome={outcome} />
    </div>
  );
}
