import type { RefObject, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { hostPattern, reachOf, readEndpoint } from "../../core/calls/endpoint";
import { readKey } from "../../core/calls/key";
import { presetAt, PRESETS } from "../../core/calls/presets";
import { SONAR } from "../../protocol/settings";
import type { Input } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Field, Switch } from "../shared/controls";
import { interrupted, Said, useOutcome, type Outcome } from "../shared/outcome";
import { KeyForm } from "../shared/key-form";
import { SERVER_KEY_ANCHOR } from "../shared/trouble";
import { request, type App } from "../shared/worker";
import { ModelName, useListing } from "./model-name";

type Candidate = Input<"useModel">;

interface Form {
  provider: string;
  /** Null for Perplexity's API, whose address is fixed. */
  address: string | null;
  model: string;
  key: string;
}

const PERPLEXITY: Form = { provider: t("presetPerplexity"), address: null, model: SONAR, key: "" };
const OTHER: Form = { provider: t("presetOther"), address: "", model: "", key: "" };
const FORMS = [
  PERPLEXITY,
  ...PRESETS.map(({ name, address, model = "" }) => ({ provider: name, address, model, key: "" })),
  OTHER,
];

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
  const [form, setForm] = useState<Form>({
    provider: model.url === null ? PERPLEXITY.provider : (presetAt(model.url)?.name ?? OTHER.provider),
    address: model.url,
    model: model.name,
    key: "",
  });
  const [outcome, say] = useOutcome();
  /** Stands for the test of the form as it is now, while one is running. */
  const runningTest = useRef<symbol | null>(null);
  const endpoint = form.address === null ? null : readEndpoint(form.address);
  const url = endpoint && "url" in endpoint ? endpoint.url : null;
  const [listing, list] = useListing(url, readKey(form.key));
  const keyField = useFocusAt(SERVER_KEY_ANCHOR);
  const keyEnding = url ? app.keyEndings[new URL(url).origin] : undefined;

  /** Nothing is awaited before the permission is asked for: browsers ask only during a click. */
  async function withCandidate(act: (candidate: Candidate) => Promise<Outcome>): Promise<Outcome | null> {
    const name = form.model.trim();
    const key = readKey(form.key);
    if (endpoint && "error" in endpoint) return { tone: "bad", text: t(`endpoint_${endpoint.error}`) };
    if (form.key.trim() && !key) return { tone: "bad", text: t("keyUnreadable") };
    if (url?.startsWith("http:") && reachOf(url) === "private" && !confirm(t("plainHttp", new URL(url).host)))
      return null;
    if (url && !(await chrome.permissions.request({ origins: [hostPattern(url)] }))) {
      return { tone: "bad", text: t("fault_permission") };
    }
    // The server may be out of reach until there is a permission, so a name that is missing is named only now.
    const listed = list();
    if (name) return act({ model: { name, url }, key });
    const { names, problem } = await listed;
    if (problem) return { tone: "bad", text: describe(problem) };
    return { tone: "bad", text: t(names.length > 0 ? "modelNameChoose" : "modelNameMissing") };
  }

  async function test(candidate: Candidate): Promise<Outcome> {
    const result = await request("testModel", candidate);
    if ("problem" in result) return { tone: "bad", text: describe(result.problem) };
    if (result.rows.length === 0) return { tone: "bad", text: t("testNoRows", result.said) };
    return { tone: "good", text: [t("testPassed", (result.waitMs / 1000).toFixed(2)), ...result.rows].join("\n• ") };
  }

  async function use(candidate: Candidate): Promise<Outcome> {
    say({ tone: "plain", text: t("testing") });
    const result = await request("useModel", candidate);
    if ("problem" in result) return { tone: "bad", text: `${describe(result.problem)} ${t("modelUnchanged")}` };
    await app.refresh();
    setForm((now) => ({ ...now, key: "" }));
    const { name } = candidate.model;
    const { agreed, enabled, modelRows } = app.settings;
    if (result.rows.length === 0) return { tone: "plain", text: t("modelChosenNoRows", name) };
    if (!agreed || !enabled || !modelRows) return { tone: "plain", text: t("modelChosenOff", name) };
    return { tone: "good", text: t("modelChosen", name) };
  }

  async function removeKey(address: string): Promise<Outcome> {
    await request("removeKey", new URL(address).origin);
    await app.refresh();
    return { tone: "good", text: t("keyRemoved") };
  }

  /** Only at a click: a prompt that came with the focus would come again as the focus returned. */
  function listWithPermission(): void {
    if (url && !listing?.names.length) void chrome.permissions.request({ origins: [hostPattern(url)] }).then(list);
  }

  /** What was said of the form as it was no longer holds. */
  function edit(next: Form): void {
    setForm(next);
    say(null);
    runningTest.current = null;
  }

  function choose(provider: string): void {
    edit(FORMS.find((other) => other.provider === provider) ?? OTHER);
  }

  /** A test is a paid call, so a second press while it runs starts no other. After an edit, nothing of it is shown. */
  async function testOnce(): Promise<void> {
    if (runningTest.current) return;
    const thisTest = Symbol();
    runningTest.current = thisTest;
    const isCurrent = (): boolean => runningTest.current === thisTest;
    const result = await withCandidate((candidate) => {
      if (isCurrent()) say({ tone: "plain", text: t("testing") });
      return test(candidate);
    }).catch(interrupted);
    if (!isCurrent()) return;
    runningTest.current = null;
    say(result);
  }

  const input = (field: "address" | "key", control: object): VNode => (
    <input
      {...control}
      {...(field === "key" ? { type: "password" } : { type: "text" })}
      autocomplete="off"
      spellcheck={false}
      value={form[field] ?? ""}
      onInput={({ currentTarget }) => edit({ ...form, [field]: currentTarget.value })}
    />
  );
  const keyHint = url && keyEnding !== undefined && (
    <>
      {t("keyStored", keyEnding)}{" "}
      <button class="link" onClick={() => say(removeKey(url))}>
        {t("serverKeyRemove")}
      </button>
    </>
  );

  return (
    <div class="stack">
      <div class="row">
        <Field label={t("provider")}>
          {(control) => (
            <select {...control} value={form.provider} onChange={({ currentTarget }) => choose(currentTarget.value)}>
              {FORMS.map(({ provider }) => (
                <option key={provider}>{provider}</option>
              ))}
            </select>
          )}
        </Field>
      </div>
      {endpoint && (
        <div class="row">
          <Field label={t("serverAddress")} hint={t("serverAddressHint")}>
            {(control) => input("address", control)}
          </Field>
          <Field label={t("serverKey")} hint={keyHint || t("serverKeyHint")}>
            {(control) => input("key", { ...control, ref: keyField })}
          </Field>
        </div>
      )}
      <ModelName
        name={form.model}
        isOwnServer={endpoint !== null}
        listing={listing}
        onName={(name) => edit({ ...form, model: name })}
        onFocus={() => void list()}
        onClick={listWithPermission}
      />
      <div class="row">
        <button onClick={() => void testOnce()}>{t("testConnection")}</button>
        <button onClick={() => say(withCandidate(use))}>{t("useModel")}</button>
      </div>
      <Said outcome={outcome} />
    </div>
  );
}

/** A ref for a field that takes the focus when the page's address comes to end in `anchor`. */
function useFocusAt(anchor: string): RefObject<HTMLInputElement | null> {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function follow(): void {
      if (location.hash !== anchor) return;
      field.current?.focus();
      // So that the same link works again.
      history.replaceState(null, "", location.pathname);
    }
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [anchor]);
  return field;
}
