// The form in which the user chooses a remote model: its server, its key and its name. A choice is tested before it is used.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { readApiKey } from "../../core/calls/api-key";
import { knownPrice, SONAR } from "../../core/calls/budget";
import { hostPattern, reachOf, readEndpoint } from "../../core/calls/endpoint";
import { presetAt, PRESETS } from "../../core/calls/presets";
import type { Input } from "../../protocol/pages";
import { isThirdParty, threadChoice, threadContextOf, type ThreadContext } from "../../protocol/settings";
import { describe, t } from "../../protocol/strings";
import { Select, TextField } from "../shared/controls";
import { inSeconds } from "../shared/formats";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { request, type App } from "../shared/worker";
import { ModelName, useListing } from "./model-name";
import { asTyped, PriceFields, readPrice, type TypedPrice } from "./price-fields";
import { ThreadContextSelect } from "./thread-context";

type Candidate = Input<"useModel">;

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
  // Until it is edited, the form shows the model in use, which another tab may change.
  const [edited, setEdited] = useState<Form | null>(null);
  const form: Form = edited ?? {
    provider: model.url === null ? PERPLEXITY.provider : (presetAt(model.url)?.name ?? OTHER.provider),
    address: model.url,
    model: model.name,
    ...UNSET,
  };
  const { agreed, enabled, modelRows } = app.settings;
  const isOn = agreed && enabled && modelRows;
  const [outcome, say, isTesting] = useOutcome([model.name, model.url, app.keyEndings, app.problem?.kind, isOn]);
  const endpoint = form.address === null ? null : readEndpoint(form.address);
  const url = endpoint && "url" in endpoint ? endpoint.url : null;
  const [listing, listModels] = useListing(url, readApiKey(form.key));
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
  async function withCheckedChoice(
    act: (choice: Candidate) => Promise<Outcome>,
    tell: (progress: string) => void,
  ): Promise<Outcome | null> {
    const name = form.model.trim();
    const key = readApiKey(form.key);
    if (endpoint && "error" in endpoint) return { tone: "bad", text: t(`endpoint_${endpoint.error}`) };
    if (form.key.trim() && !key) return { tone: "bad", text: t("keyUnreadable") };
    const price = mayNeedPrice ? readPrice(typedPrice) : undefined;
    if (price === "unreadable") return { tone: "bad", text: t("priceUnreadable") };
    if (url && !acceptsConnectionTo(url)) return null;
    if (url && !(await chrome.permissions.request({ origins: [hostPattern(url)] }))) {
      return { tone: "bad", text: t("fault_permission") };
    }
    // The server may be unreachable without the permission, so its models are listed, and a missing name reported, only now.
    const pendingListing = listModels();
    tell(t("testing"));
    if (name) return act({ model: { name, url, price, threadContext }, key });
    const { names, problem } = await pendingListing;
    if (problem && problem.kind !== "request") return { tone: "bad", text: describe(problem) };
    return { tone: "bad", text: t(names.length > 0 ? "modelNameChoose" : "modelNameMissing") };
  }

  async function adopt(choice: Candidate): Promise<Outcome> {
    const result = await request("useModel", choice);
    await app.refresh();
    if ("problem" in result) return { tone: "bad", text: `${describe(result.problem)} ${t("modelUnchanged")}` };
    setEdited((now) => (now === edited ? null : now));
    const { name } = choice.model;
    if (result.rows.length === 0) return { tone: "plain", text: t("modelChosenNoRows", name) };
    if (!isOn) return { tone: "plain", text: t("modelChosenOff", name) };
    return { tone: "good", text: t("modelChosen", name) };
  }

  async function testConnection(choice: Candidate): Promise<Outcome> {
    const result = await request("testModel", choice);
    await app.refresh();
    if ("problem" in result) return { tone: "bad", text: describe(result.problem) };
    if (result.rows.length === 0) return { tone: "bad", text: t("testNoRows", result.said) };
    const passed = [t("testPassed", inSeconds(result.waitMs)), ...result.rows].join("\n• ");
    return { tone: "good", text: isModelInUse && !choice.key ? passed : `${passed}\n${t("testOnly")}` };
  }

  async function removeKey(address: string): Promise<Outcome> {
    await request("removeKey", new URL(address).origin);
    await app.refresh();
    return { tone: "good", text: t("keyRemoved") };
  }

  /** A list that loads after a failure shows that the server is back, so the old outcome is cleared. */
  async function relist(): Promise<void> {
    const { problem } = await listModels();
    if (listing?.problem && !problem) say(null);
  }

  /** Asks for the permission only on a click. On focus, the browser's prompt would reappear each time the focus returned. */
  function listWithPermission(): void {
    if (url && !listing?.names.length) void chrome.permissions.request({ origins: [hostPattern(url)] }).then(relist);
  }

  /** Changes the form, and drops the outcome and any running test or switch, which were about the form as it was. */
  function edit(next: Form): void {
    if (isTesting) void request("cancelUseModel", null);
    setEdited(next);
    say(null);
  }

  /** The price of the model in use applies at once, with no test. */
  function applyPrice(): void {
    const price = readPrice(typedPrice);
    if (isModelInUse && form.price && price !== "unreadable") app.change({ model: { ...model, price } });
  }

  function chooseThread(context: ThreadContext): void {
    if (isServerInUse) app.change(threadChoice(app.settings, context));
    else edit({ ...form, threadContext: context });
  }

  const keyHint = url && keyEnding !== undefined && (
    <>
      {t("keyStored", keyEnding)}{" "}
      <button class="link" onClick={() => say(() => removeKey(url))}>
        {t("serverKeyRemove")}
      </button>
    </>
  );

  return (
    <>
      <Select
        label={t("provider")}
        values={PROVIDER_FORMS.map(({ provider }) => provider)}
        value={form.provider}
        nameOf={String}
        onChange={(provider) => edit(PROVIDER_FORMS.find((other) => other.provider === provider) ?? OTHER)}
      />
      {form.address !== null && (
        <div class="row">
          <TextField
            label={t("serverAddress")}
            hint={t("serverAddressHint")}
            value={form.address}
            onText={(address) => edit({ ...form, address })}
          />
          <TextField
            label={t("serverKey")}
            hint={keyHint || t("serverKeyHint")}
            anchor="server-key"
            type="password"
            value={form.key}
            onText={(key) => edit({ ...form, key })}
          />
        </div>
      )}
      <ModelName
        name={form.model}
        isOwnServer={endpoint !== null}
        listing={listing}
        onName={(name) => edit({ ...form, model: name })}
        onFocus={() => void relist()}
        onClick={listWithPermission}
      />
      {mayNeedPrice && (
        <PriceFields price={typedPrice} onInput={(price) => edit({ ...form, price })} onDone={applyPrice} />
      )}
      {isThirdParty(url) && (
        <ThreadContextSelect label={t("getsThread")} value={threadContext} onChange={chooseThread} />
      )}
      <div class="row">
        <button onClick={() => isTesting || say((tell) => withCheckedChoice(testConnection, tell))}>
          {t("testConnection")}
        </button>
        <button onClick={() => say((tell) => withCheckedChoice(adopt, tell))}>{t("useModel")}</button>
      </div>
      <OutcomeLine outcome={outcome} />
    </>
  );
}

/** Plain http to another computer can be read on the way, so the user is asked first. */
function acceptsConnectionTo(url: string): boolean {
  const isExposed = url.startsWith("http:") && reachOf(url) === "private";
  return !isExposed || confirm(t("plainHttp", new URL(url).host));
}
