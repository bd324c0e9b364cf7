// The select for what a remote model gets of the open thread.
import type { VNode } from "preact";
import { THREAD_CONTEXTS, type ThreadContext } from "../../protocol/settings";
import { t } from "../../protocol/strings";
import { Select } from "../shared/controls";

export function ThreadContextSelect(props: {
  label: string;
  value: ThreadContext;
  onChange: (value: ThreadContext) => void;
}): VNode {
  return (
    <Select
      {...props}
      hint={t(`threadContextHint_${props.value}`)}
      values={THREAD_CONTEXTS}
      nameOf={(name) => t(`threadContext_${name}`)}
    />
  );
}
