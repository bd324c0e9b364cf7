// The field for a model's name, with the list of the server's models.
import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { reachOf } from "../../core/calls/endpoint";
import type { Output } from "../../protocol/pages";
import { describe, t } from "../../protocol/strings";
import { TextField } from "../shared/controls";
import { request } from "../shared/worker";

const ROWS_SHOWN = 8;

export type Listing = Output<"listModels">;

const NO_LISTING: Listing = { names: [], problem: null };

/** The last list of models from the server at `url`, and a function to fetch it. Typing the address never fetches it. */
export function useListing(url: string | null, key: string | null): [Listing | null, () => Promise<Listing>] {
  const [last, setLast] = useState<{ url: string; listing: Listing } | null>(null);
  const latest = useRef<Promise<Listing>>(undefined);

  async function list(): Promise<Listing> {
    if (url === null) return NO_LISTING;
    // A typed API key is not sent over plain http to another computer, since the user may not have seen the warning yet.
    const isExposed = url.startsWith("http:") && reachOf(url) !== "loopback";
    const pending = request("listModels", { url, key: isExposed ? null : key }).catch(() => NO_LISTING);
    latest.current = pending;
    const listing = await pending;
    if (latest.current === pending) setLast({ url, listing });
    return listing;
  }

  return [last?.url === url ? last.listing : null, list];
}

interface Props {
  name: string;
  isOwnServer: boolean;
  listing: Listing | null;
  onName: (name: string) => void;
  onFocus: () => void;
  onClick: () => void;
}

export function ModelName({ name, isOwnServer, listing, onName, onFocus, onClick }: Props): VNode {
  const listId = useId();
  const names = listing?.names ?? [];
  return (
    <>
      <TextField
        label={t("modelName")}
        hint={hintFor(listing, isOwnServer)}
        maxLength={200}
        list={listId}
        value={name}
        onText={onName}
        onFocus={onFocus}
        onClick={onClick}
      />
      {/* The datalist narrows as a name is typed, and so shows nothing under a name that the server does not have.
          The select below always shows every name. */}
      <datalist id={listId}>
        {names.map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
      {names.length > 0 && (
        <select
          aria-label={t("serverModels")}
          size={Math.max(2, Math.min(ROWS_SHOWN, names.length))}
          value={name}
          onChange={({ currentTarget }) => onName(currentTarget.value)}
        >
          {names.map((each) => (
            <option key={each} title={each}>
              {each}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

function hintFor(listing: Listing | null, isOwnServer: boolean): string {
  if (!isOwnServer) return t("modelNameHint");
  if (!listing) return t("modelNameHintServer");
  if (listing.problem?.kind === "request") return t("modelNameNoList");
  if (listing.problem) return t("modelNameUnlisted", describe(listing.problem));
  return t(listing.names.length > 0 ? "modelNameListed" : "modelNameNone");
}
