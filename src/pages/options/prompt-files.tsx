// The controls that import prompts from a file, and export them to one.
import type { VNode } from "preact";
import { MAX_PROMPTS } from "../../core/prompts/prompt";
import { promptsFile } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { importPromptFiles } from "../prompt-import/import";
import { FileField } from "../shared/controls";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { download } from "./export";

const FILE_NAME = "perplexity-autocomplete-prompts.json";

export function PromptFiles(): VNode {
  const [outcome, say] = useOutcome();

  return (
    <>
      <FileField
        label={t("importPrompts")}
        hint={t("importPromptsHint")}
        onFiles={(files) => say((tell) => importPromptFiles(files, tell))}
      />
      <div class="row">
        <button onClick={() => say(exportPrompts)}>{t("exportPrompts")}</button>
      </div>
      {/* This gets the status role only while it has text. Until then the history's is the page's only status region. */}
      <div role={outcome ? "status" : undefined}>
        <OutcomeLine outcome={outcome} />
      </div>
    </>
  );
}

async function exportPrompts(): Promise<Outcome> {
  const { prompts } = await request("searchPrompts", { search: "", from: 0, count: MAX_PROMPTS });
  download(new Blob([promptsFile(prompts)], { type: "application/json" }), FILE_NAME);
  return { tone: "good", text: `${t("exportedPrompts", prompts.length)} ${t("exportedAs", FILE_NAME)}` };
}
