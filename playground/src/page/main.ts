import { ComparePanel } from "./compare-panel.js";
import { byId, onPress, setEnabled } from "./dom.js";
import { Drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { EXAMPLES, FROM_LINK } from "./examples.js";
import type { Panel } from "./panel.js";
import { Runner } from "./runner.js";
import { enableSharing } from "./sharing.js";
import { SolvePanel } from "./solve-panel.js";
import { StepPanel } from "./step-panel.js";
import { Tabs } from "./tabs.js";

const drafts = new Drafts();
const picker = byId<HTMLSelectElement>("example");
let example = drafts.current;

const editor = new Editor(byId("editor"), byId("fault"), {
  onEdit(source: string): void {
    drafts.save(example, source);
    showDrafts();
    stepPanel.clear();
  },
  onRun: (): void => void panels[tabs.selected].run(),
});
const runner: Runner = new Runner(editor, showBusy);
const stepPanel: StepPanel = new StepPanel(runner);
const panels: readonly Panel[] = [new SolvePanel(runner), new ComparePanel(runner), stepPanel];
const tabs: Tabs = new Tabs(byId("tabs"), startStepping);

/** Only when idle, so that a look at the tab does not end a run. */
function startStepping(): void {
  if (panels[tabs.selected] === stepPanel && stepPanel.isEmpty && !runner.isBusy) stepPanel.run();
}

function showBusy(isBusy: boolean): void {
  setEnabled(byId("stop"), isBusy);
  document.body.classList.toggle("busy", isBusy);
}

function showDrafts(): void {
  for (const [at, other] of EXAMPLES.entries())
    picker.options[at].text = drafts.isEdited(other) ? `${other.title} (edited)` : other.title;
  setEnabled(byId("reset"), drafts.isEdited(example));
  byId("unsaved").hidden = drafts.areStored;
}

function open(): void {
  runner.stop();
  editor.open(drafts.sourceOf(example));
  for (const panel of panels) panel.clear();
  showDrafts();
  startStepping();
}

function pick(): void {
  example = EXAMPLES[picker.selectedIndex];
  drafts.pick(example.id);
  open();
}

picker.append(...EXAMPLES.map(({ id, title }) => new Option(title, id, false, id === example.id)));
picker.addEventListener("change", pick);
onPress(byId("reset"), () => editor.replace(example.source));
onPress(byId("stop"), () => runner.stop());
open();
enableSharing(
  () => editor.source,
  (source) => {
    picker.value = FROM_LINK.id;
    pick();
    runner.stop();
    editor.replace(source);
  },
);
