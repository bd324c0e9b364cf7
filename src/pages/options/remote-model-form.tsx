// The form in which the user chooses a remote model: its server, its key and its name. A choice is tested before it is used.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { knownPrice, SONAR } from "../../core/calls/budget";
import { hostPattern, reachOf, readEndpoint } from "../../core/calls/endpoint";
import { readKey } from "../../core/calls/key";
import { presetAt, PRESETS } from "../../core/calls/presets";
import { isThirdParty, threadChoice, threadContextOf, type ThreadContext } from "../../protocol/settings";
import type { Input } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { Field } from "../shared/controls";
import { inSeconds } from "../shared/formats";
import { interrupted, Said, useOutcome, type Outcome } from "../shared/outcome";
import { SERVER_KEY_ANCHOR } from "../shared/trouble";
import { request, type App } from "../shared/worker";
import { useFocusAt } from "./focus-at";
import { ModelName, useListing } from "./model-name";
import { asTyped, PriceFields, readPrice, type TypedPrice } from "./price-fields";
import { ThreadContextSelect } from "./thread-context";

type ModelChoice = Input<"useModel">;

interface Form {
  provider: string;
  /** Null for Perplexity's API, whose address is fixed. */
  address: string | null;
  model: string;
  key: string;
  /** It is null until the user types a price. */
  price: TypedPrice | null;
  threadContext: ThreadContext;
}

const UNSET = { key: "", price: null, threadContext: "none" } as const;
const PERPLEXITY: Form = { provider: t("presetPerplexity"), address: null, model: SONAR, ...UNSET };
const OTHER: Form = { provider: t("presetOther"), address: "", model: "", ...UNSET };
const PROVIDER_FORMS = [
  PERPLEXITY,
  ...PRESETS.map(({ name, address, model = "" }) => ({ provider: name, address, model, ...UNSET })),
  OTHER,
];

export function RemoteModelForm({ app }: { app: App }): VNode {
  const { model } = app.settings;
  const [form, setForm] = useState<Form>({
    provider: model.url === null ? PERPLEXITY.provider : (presetAt(model.url)?.name ?? OTHER.provider),
    address: model.url,
    model: model.name,
    ...UNSET,
  });
  const [outcome, say] = useOutcome();
  /** Stands for the test of the form as it is now, while one is running. */
  const runningTest = useRef<symbol | null>(null);
  const endpoint = form.address === null ? null : readEndpoint(form.address);
  const url = endpoint && "url" in endpoint ? endpoint.url : null;
  const [listing, listModels] = useListing(url, readKey(form.key));
  const keyField = useFocusAt(SERVER_KEY_ANCHOR);
  const isServerInUse = url !== null && url === model.url;
  // For the server that is in use, the select below is the setting itself.
  const threadContext = isServerInUse ? threadContextOf(app.settings) : form.threadContext;
  const isCharged = url === null ? endpoint === null : reachOf(url) === "public" || (isServerInUse && app.isCharged);
  const mayNeedPrice = isCharged && knownPrice({ name: form.model.trim(), url }) === null;
  const isModelInUse = url === model.url && form.model.trim() === model.name;
  const typedPrice = form.price ?? asTyped(isModelInUse ? model.price : undefined);
  const keyEnding = url ? app.keyEndings[new URL(url).origin] : undefined;

  /**
   * Checks the form, gets the permission for its server, and then acts on the choice. Nothing is awaited before the
   * permission is asked for, since browsers ask only during a click.
   */
  async function withCheckedChoice(act: (choice: ModelChoice) => Promise<Outcome>): Promise<Outcome | null> {
    const name = form.model.trim();
    const key = readKey(form.key);
    if (endpoint && "error" in endpoint) return { tone: "bad", text: t(`endpoint_${endpoint.error}`) };
    if (form.key.trim() && !key) return { tone: "bad", text: t("keyUnreadable") };
    const price = mayNeedPrice ? readPrice(typedPrice) : undefined;
    if (price === "unreadable") return { tone: "bad", text: t("priceUnreadable") };
    if (url && !acceptsConnectionTo(url)) return null;
    if (url && !(await chrome.permissions.request({ origins: [hostPattern(url)] }))) {
      return { tone: "bad", text: t("fault_permission") };
    }
    // The server may be out of reach until there is a permission, so a name that is missing is named only now.
    const pendingListing = listModels();
    if (name) return act({ model: { name, url, price, threadContext }, key });
    const { names, problem } = await pendingListing;
    if (problem) return { tone: "bad", text: describe(problem) };
    return { tone: "bad", text: t(names.length > 0 ? "modelNameChoose" : "modelNameMissing") };
  }

  async function adopt(choice: ModelChoice): Promise<Outcome> {
    say({ tone: "plain", text: t("testing") });
    const result = await request("useModel", choice);
    if ("problem" in result) return { tone: "bad", text: `${describe(result.problem)} ${t("modelUnchanged")}` };
    await app.refresh();
    setForm((now) => ({ ...now, key: "", price: null }));
    const { name } = choice.model;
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

  /** The permission is asked for only at a click: a prompt that came with the focus would come again as the focus returned. */
  function listWithPermission(): void {
    if (url && !listing?.names.length)
      void chrome.permissions.request({ origins: [hostPattern(url)] }).then(listModels);
  }

  /** Changes the form, and drops the outcome and any running test, which were about the form as it was. */
  function edit(next: Form): void {
    setForm(next);
    say(null);
    runningTest.current = null;
  }

  /** The price of the model in use applies at once, with no test. */
  function applyPrice(): void {
    const price = readPrice(typedPrice);
    if (isModelInUse && price !== "unreadable") app.change({ model: { ...model, price } });
  }

  function chooseThread(context: ThreadContext): void {
    if (isServerInUse) app.change(threadChoice(app.settings, context));
    else edit({ ...form, threadContext: context });
  }

  function chooseProvider(provider: string): void {
    edit(PROVIDER_FORMS.find((other) => other.provider === provider) ?? OTHER);
  }

  /** A test is a paid call, so a second press while it runs starts no other. After an edit, nothing of it is shown. */
  async function testOnce(): Promise<void> {
    if (runningTest.current) return;
    const thisTest = Symbol();
    runningTest.current = thisTest;
    const isCurrent = (): boolean => runningTest.current === thisTest;
    const result = await withCheckedChoice((choice) => {
      if (isCurrent()) say({ tone: "plain", text: t("testing") });
      return testConnection(choice);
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
            <select
              {...control}
              value={form.provider}
              onChange={({ currentTarget }) => chooseProvider(currentTarget.value)}
            >
              {PROVIDER_FORMS.map(({ provider }) => (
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
        onFocus={() => void listModels()}
        onClick={listWithPermission}
      />
      {mayNeedPrice && (
        <PriceFields price={typedPrice} onInput={(price) => edit({ ...form, price })} onDone={applyPrice} />
      )}
      {isThirdParty(url) && (
        <ThreadContextSelect label={t("getsThread")} value={threadContext} onChange={chooseThread} />
      )}
      <div class="row">
        <button onClick={() => void testOnce()}>{t("testConnection")}</button>
        <button onClick={() => say(withCheckedChoice(adopt))}>{t("useModel")}</button>
      </div>
      <Said outcome={outcome} />
    </div>
  );
}

async function testConnection(choice: ModelChoice): Promise<Outcome> {
  const result = await request("testModel", choice);
  if ("problem" in result) return { tone: "bad", text: describe(result.problem) };
  if (result.rows.length === 0) return { tone: "bad", text: t("testNoRows", result.said) };
  return { tone: "good", text: [t("testPassed", inSeconds(result.waitMs)), ...result.rows].join("\n• ") };
}

/** Plain http to another computer can be read on the way, so the user is asked first. */
function acceptsConnectionTo(url: string): boolean {
  const isExposed = url.startsWith("http:") && reachOf(url) === "private";
  return !isExposed || confirm(t("plainHttp", new URL(url).host));
}
