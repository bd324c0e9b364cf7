import type { VNode } from "preact";
import { API_ORIGIN } from "../../core/calls/addresses";
import { t } from "../../protocol/strings";
import { Consent } from "../shared/consent";
import { Header, mount, Switch } from "../shared/controls";
import { KeysSaved } from "../shared/figures";
import { KeyForm } from "../shared/key-form";
import { Spend } from "../shared/spend";
import { SiteAccess, Trouble } from "../shared/trouble";
import { useApp } from "../shared/worker";
import { ThisTab } from "./this-tab";

function Popup(): VNode | null {
  const app = useApp();
  if (!app) return null;
  const { agreed, enabled, model } = app.settings;
  return (
    <main>
      <Header title={t("name")}>{agreed && <Switch app={app} name="enabled" label={t("switchOn")} />}</Header>
      <SiteAccess />
      {!agreed && <Consent app={app} />}
      {agreed && (
        <div class="card">
          <KeysSaved app={app} />
        </div>
      )}
      {!enabled && <p class="callout">{t("paused")}</p>}
      <Trouble app={app} problem={app.problem} />
      <div class="card">
        <KeyForm app={app} />
        {model.url && <p class="hint">{t("otherServer", new URL(model.url).host)}</p>}
        {(model.url !== null || API_ORIGIN in app.keyEndings) && <Spend app={app} />}
      </div>
      {agreed && <ThisTab app={app} />}
    </main>
  );
}

mount(t("name"), <Popup />);
