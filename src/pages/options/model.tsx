import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { hostPattern, reachOf, readEndpoint } from "../../core/calls/endpoint";
import { readKey } from "../../core/calls/key";
import { presetAt, PRESETS } from "../../core/calls/presets";
import { SONAR } from "../../protocol/settings";
import type { Input } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Field, Switch } from "../shared/controls";
import { Said, useOutcome, type Outcome } from "../shared/outcome";
import { KeyForm } from "../shared/key-form";
import { request, type App } from "../shared/worker";

type Candidate = Input<"useModel">;

const NAMED_IN_HINT = 4;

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
  const [listed, list] = useListedModels(form.address);
  const listId = useId();
  const [outcome, say] = useOutcome();
  const endpoint = form.address === null ? null : readEndpoint(form.address);
  const url = endpoint && "url" in endpoint ? endpoint.url : null;
  const keyEnding = url ? app.keyEndings[new URL(url).origin] : undefined;

  /** Nothing is awaited before the permission is asked for: browsers ask only during a click. */
  async function withCandidate(act: (candidate: Candidate) => Promise<Outcome>): Promise<Outcome | null> {
    const [name, key] = [form.model.trim(), readKey(form.key)];
    if (endpoint && "error" in endpoint) return { tone: "bad", text: t(`endpoint_${endpoint.error}`) };
    if (form.key.trim() && !key) return { tone: "bad", text: t("keyUnreadable") };
    if (url?.startsWith("http:") && reachOf(url) === "private" && !confirm(t("plainHttp", new URL(url).host)))
      return null;
    if (url && !(await chrome.permissions.request({ origins: [hostPattern(url)] }))) {
      return { tone: "bad", text: t("fault_permission") };
    }
    // The server may be out of reach until there is a permission, so a name that is missing is named only now.
    const names = list(form);
    if (!name) return { tone: "bad", text: t((await names).length > 0 ? "modelNameChoose" : "modelNameMissing") };
    return act({ model: { name, url }, key });
  }

  async function test(candidate: Candidate): Promise<Outcome> {
    say({ tone: "plain", text: t("testing") });
    const result = await request("testModel", candidate);
    if ("problem" in result) return { tone: "bad", text: describe(result.problem) };
    if (result.rows.length === 0) return { tone: "bad", text: t("testNoRows", result.said) };
    return { tone: "good", text: [t("testPassed", (result.waitMs / 1000).toFixed(2)), ...result.rows].join("\n• ") };
  }

  async function use(candidate: Candidate): Promise<Outcome> {
    await request("useModel", candidate);
    await app.refresh();
    setForm((now) => ({ ...now, key: "" }));
    return { tone: "good", text: t("modelChosen", candidate.model.name) };
  }

  async function removeKey(address: string): Promise<Outcome> {
    await request("removeKey", new URL(address).origin);
    await app.refresh();
    return { tone: "good", text: t("keyRemoved") };
  }

  /** Only at a click: a prompt that came with the focus would come again as the focus returned. */
  function listWithPermission(): void {
    if (url && listed.length === 0)
      void chrome.permissions.request({ origins: [hostPattern(url)] }).then(() => list(form));
  }

  function choose(provider: string): void {
    setForm(FORMS.find((other) => other.provider === provider) ?? OTHER);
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
            {(control) => input("key", control)}
          </Field>
        </div>
      )}
      <Field
        label={t("modelName")}
        hint={
          listed.length > 0
            ? t("modelNameListed", listed.slice(0, NAMED_IN_HINT).join(", "))
            : t(endpoint ? "modelNameHintServer" : "modelNameHint")
        }
      >
        {(control) =>
          input("model", { ...control, list: listId, onFocus: () => void list(form), onClick: listWithPermission })
        }
      </Field>
      <datalist id={listId}>
        {listed.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <div class="row">
        <button onClick={() => say(withCandidate(test))}>{t("testConnection")}</button>
        <button onClick={() => say(withCandidate(use))}>{t("useModel")}</button>
      </div>
      <Said outcome={outcome} />
    </div>
  );
}

/** The models that the server at `address` has listed, and a way to ask it. It is never asked while its address is typed. */
function useListedModels(address: string | null): [string[], (form: Form) => Promise<string[]>] {
  const [listed, setListed] = useState<{ address: string | null; names: string[] }>({ address, names: [] });

  async function list(form: Form): Promise<string[]> {
    const endpoint = readEndpoint(form.address ?? "");
    if ("error" in endpoint) return [];
    // A key goes over plain http to another computer only after the warning.
    const isExposed = endpoint.url.startsWith("http:") && reachOf(endpoint.url) !== "loopback";
    const names = await request("listModels", { url: endpoint.url, key: isExposed ? null : readKey(form.key) }).catch(
      () => [],
    );
    setListed({ address: form.address, names });
    return names;
  }

  return [listed.address === address ? listed.names : [], list];
}
