/** @jsxImportSource react */
import { AutoFocusPlugin } from "@lexical/react/LexicalAutoFocusPlugin";
import { LexicalComposer } from "@lexical/react/LexicalComposer";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { ContentEditable } from "@lexical/react/LexicalContentEditable";
import { LexicalErrorBoundary } from "@lexical/react/LexicalErrorBoundary";
import { HistoryPlugin } from "@lexical/react/LexicalHistoryPlugin";
import { PlainTextPlugin } from "@lexical/react/LexicalPlainTextPlugin";
import { RichTextPlugin } from "@lexical/react/LexicalRichTextPlugin";
import {
  $createParagraphNode,
  $nodesOfType,
  $getRoot,
  $getSelection,
  COMMAND_PRIORITY_LOW,
  KEY_ENTER_COMMAND,
  type LexicalEditor,
} from "lexical";
import { useEffect, useImperativeHandle, useState, type ReactNode, type Ref } from "react";
import { $addModeChip, ChipNode, ModeChipNode } from "./chips";
import { Mentions, SlashMenu } from "./menus";
import { option } from "./options";

const CONFIG = {
  namespace: "replica",
  nodes: [ChipNode, ModeChipNode],
  onError(error: Error) {
    throw error;
  },
};

export interface Handle {
  setText: (text: string) => void;
  addChip?: () => void;
}

interface Props {
  attributes: object;
  handle?: Ref<Handle>;
  onText?: (text: string) => void;
  onEnter?: () => void;
}

export function Textarea({ attributes, handle, onText, onEnter }: Props): ReactNode {
  const [value, setValue] = useState("");
  const setText = (text: string): void => {
    setValue(text);
    onText?.(text);
  };
  useImperativeHandle(handle, () => ({ setText }));
  return (
    <textarea
      {...attributes}
      autoFocus
      dir="auto"
      rows={2}
      spellCheck={false}
      value={value}
      onChange={({ target }) => setText(target.value)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
        event.preventDefault();
        onEnter?.();
      }}
    />
  );
}

/** Lexical as plain text, as on the site, or as rich text, where each pasted line becomes a paragraph. */
export function Lexical(props: Props): ReactNode {
  const TextPlugin = option("layout") === "rich" ? RichTextPlugin : PlainTextPlugin;
  return (
    <LexicalComposer initialConfig={CONFIG}>
      <TextPlugin
        contentEditable={<ContentEditable spellCheck={false} {...props.attributes} />}
        ErrorBoundary={LexicalErrorBoundary}
      />
      <HistoryPlugin />
      <AutoFocusPlugin />
      <Mentions />
      <SlashMenu />
      <Wiring {...props} />
    </LexicalComposer>
  );
}

function Wiring({ handle, onText, onEnter }: Props): null {
  const [editor] = useLexicalComposerContext();
  useImperativeHandle(handle, () => ({
    setText: (text) =>
      editor.update(() => {
        // The mode outlasts the question.
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- The replica only needs to find its few chips once.
        const hadMode = $nodesOfType(ModeChipNode).length > 0;
        $getRoot().clear().append($createParagraphNode()).selectEnd().insertRawText(text);
        if (hadMode) $addModeChip();
      }),
    addChip: () => editor.update($addModeChip),
  }));
  useEffect(() => editor.registerTextContentListener((text) => onText?.(text)), [editor, onText]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent | null): boolean => {
      if (!event || event.shiftKey || !onEnter) return false;
      event.preventDefault();
      onEnter();
      return true;
    };
    return editor.registerCommand(KEY_ENTER_COMMAND, onKey, COMMAND_PRIORITY_LOW);
  }, [editor, onEnter]);
  useEffect(() => commitLate(editor, Number(option("late"))), [editor]);
  return null;
}

/** Holds back text that is added at the caret, and puts it in `ms` later. */
function commitLate(editor: LexicalEditor, ms: number): void {
  const holdBack = (event: Event): void => {
    const { focusNode, focusOffset = 0 } = getSelection() ?? {};
    const data = event instanceof InputEvent && event.inputType === "insertText" ? event.data : null;
    if (!data) return;
    event.stopPropagation();
    event.preventDefault();
    // execCommand fires no beforeinput, so its text is in the DOM already.
    if (event.type === "input" && focusNode instanceof Text)
      focusNode.deleteData(focusOffset - data.length, data.length);
    setTimeout(() => editor.update(() => $getSelection()?.insertText(data)), ms);
  };
  for (const type of ms > 0 ? ["beforeinput", "input"] : [])
    editor.getRootElement()?.parentElement?.addEventListener(type, holdBack, true);
}
