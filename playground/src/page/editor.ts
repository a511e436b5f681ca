import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { Fault } from "../protocol.js";
import { faultNote, setFaultNote } from "./fault-note.js";

/** The style sheet has the colours, for light and dark. */
const HIGHLIGHTS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--code-string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--code-number)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--accent)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

export interface EditorEvents {
  onEdit(source: string): void;
  onRun(): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private hasFault = false;

  /** `alert` repeats an error for a screen reader, and shows one that has no line. */
  constructor(
    parent: HTMLElement,
    private readonly alert: HTMLElement,
    events: EditorEvents,
  ) {
    const run = (): boolean => {
      events.onRun();
      return true;
    };
    this.extensions = [
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      basicSetup,
      javascript(),
      syntaxHighlighting(HIGHLIGHTS),
      lintGutter(),
      faultNote,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Model" }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) events.onEdit(this.source);
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** With a new history, so that undo cannot bring back another example. */
  open(source: string): void {
    this.clearFault();
    this.view.setState(EditorState.create({ doc: source, extensions: this.extensions }));
  }

  /** As an edit, which can be undone. */
  replace(source: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: source } });
    this.clearFault();
    this.view.focus();
  }

  showFault({ message, span }: Fault): void {
    const { view, alert } = this;
    const line = span && view.state.doc.lineAt(span.from);
    this.hasFault = true;
    alert.textContent = line ? `Line ${line.number}: ${message}` : message;
    alert.classList.toggle("brief", line !== undefined);
    alert.scrollIntoView({ block: "nearest" });
    if (!line) return;
    view.dispatch(setDiagnostics(view.state, [{ ...span, severity: "error", message }]), {
      effects: [
        setFaultNote.of({ at: line.to, message }),
        EditorView.scrollIntoView(line.to, { y: "center" }),
      ],
    });
  }

  clearFault(): void {
    if (!this.hasFault) return;
    this.hasFault = false;
    this.alert.textContent = "";
    this.view.dispatch(setDiagnostics(this.view.state, []), { effects: setFaultNote.of(null) });
  }
}
