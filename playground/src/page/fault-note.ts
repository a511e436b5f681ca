// An error's message under its line. The linter alone shows it only to a pointer that hovers.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { h } from "./dom.js";

class Note extends WidgetType {
  constructor(private readonly message: string) {
    super();
  }

  toDOM(): HTMLElement {
    return h("div", { class: "fault-note" }, this.message);
  }
}

/** `at` is the end of a line. */
export const setFaultNote = StateEffect.define<{ at: number; message: string } | null>();

export const faultNote = StateField.define<DecorationSet>({
  create: (): DecorationSet => Decoration.none,
  update(notes, { effects, docChanged }): DecorationSet {
    const effect = effects.find((effect) => effect.is(setFaultNote));
    if (!effect?.value) return effect || docChanged ? Decoration.none : notes;
    const { at, message } = effect.value;
    return Decoration.set(Decoration.widget({ widget: new Note(message), block: true, side: 1 }).range(at));
  },
  provide: (field): Extension => EditorView.decorations.from(field),
});
