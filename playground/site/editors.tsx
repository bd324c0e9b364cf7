/** @jsxImportSource react */
import { AutoFocusPlugin } from "@lexical/react/LexicalAutoFocusPlugin";
import { LexicalExtensionComposer } from "@lexical/react/LexicalExtensionComposer";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { ContentEditable } from "@lexical/react/LexicalContentEditable";
import { LexicalErrorBoundary } from "@lexical/react/LexicalErrorBoundary";
import { HistoryPlugin } from "@lexical/react/LexicalHistoryPlugin";
import { RichTextPlugin } from "@lexical/react/LexicalRichTextPlugin";
import {
  $createParagraphNode,
  $createTextNode,
  $getRoot,
  $getSelection,
  COMMAND_PRIORITY_LOW,
  defineExtension,
  KEY_ENTER_COMMAND,
  type LexicalEditor,
} from "lexical";
import { useEffect, useImperativeHandle, useState, type ReactNode, type Ref } from "react";
import { ChipNode, Mentions, ModeChipNode } from "./mentions";
import { option } from "./options";

const EXTENSION = defineExtension({ name: "replica", nodes: [ChipNode, ModeChipNode] });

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

export function PlainEditor({ attributes, handle, onText, onEnter }: Props): ReactNode {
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

export function RichEditor(props: Props): ReactNode {
  return (
    <LexicalExtensionComposer extension={EXTENSION} contentEditable={null}>
      <RichTextPlugin
        contentEditable={<ContentEditable spellCheck={false} {...props.attributes} />}
        ErrorBoundary={LexicalErrorBoundary}
      />
      <HistoryPlugin />
      <AutoFocusPlugin />
      <Mentions />
      <Wiring {...props} />
    </LexicalExtensionComposer>
  );
}

function Wiring({ handle, onText, onEnter }: Props): null {
  const [editor] = useLexicalComposerContext();
  useImperativeHandle(handle, () => ({
    setText: (text) =>
      editor.update(() => {
        $getRoot()
          .clear()
          .append($createParagraphNode().append($createTextNode(text)))
          .selectEnd();
      }),
    addChip: () =>
      editor.update(() =>
        $getRoot()
          .selectEnd()
          .insertNodes([new ModeChipNode(), $createTextNode(" ")]),
      ),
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
