import type { Compilation } from "../compiler/compilation.js";
import { Compiler } from "./compiler.js";
import { annotate, compiledEditor, setText, sourceEditor } from "./editors.js";
import { fragmentFor, sourceIn } from "./link.js";
import { printLine, showProblems } from "./panels.js";
import { run } from "./run.js";

/** How long typing must pause before the text is compiled. */
const PAUSE_MS = 150;

const byId = (id: string): HTMLElement => document.getElementById(id)!;
const [runButton, shareButton, status, output] = ["run", "share", "status", "output"].map(byId);
const menu = byId("examples") as HTMLSelectElement;

const source = sourceEditor(byId("source"), onEdit, start);
const compiled = compiledEditor(byId("compiled"));
const compiler = new Compiler(onCompiled, () => (status.textContent = "The compiler did not load. Reload the page."));

/** Missing while the text has changes that are not compiled yet. */
let current: Compilation | undefined;
let runsWhenCompiled = false;
let stop: (() => void) | undefined;
let pause: number | undefined;

const text = (): string => source.state.doc.toString();

function onEdit(): void {
  current = undefined;
  runsWhenCompiled = false;
  menu.value = EXAMPLES.find((example) => example.source === text())?.title ?? "";
  document.body.dataset.state = "compiling";
  clearTimeout(pause);
  pause = setTimeout(() => {
    compiler.request(text());
    void updateAddress();
  }, PAUSE_MS);
}

function onCompiled(compilation: Compilation): void {
  if (compilation.source !== text()) return;
  current = compilation;
  annotate(source, compilation);
  showProblems(byId("problems"), compilation.problems, source);
  if (compilation.output) setText(compiled, compilation.output.typescript);
  status.textContent = compilation.output ? "" : "Out of date: the source has a syntax error";
  document.body.dataset.state = compilation.output ? "compiled" : "refused";
  if (runsWhenCompiled) start();
}

function start(): void {
  runsWhenCompiled = !current;
  if (!current) return;
  stop?.();
  output.replaceChildren();
  if (current.output) {
    runButton.textContent = "Stop";
    stop = run(current.output.script, output, () => {
      stop = undefined;
      runButton.textContent = "Run";
    });
  } else printLine(output, "note", "Nothing was run. Fix the syntax error first.");
  output.scrollIntoView({ block: "nearest" });
}

/** Shows another program, and runs nothing. */
function open(program: string, note = "Press Run to see what the program prints."): void {
  stop?.();
  output.replaceChildren();
  printLine(output, "note", note);
  source.dispatch({
    changes: { from: 0, to: source.state.doc.length, insert: program },
    selection: { anchor: 0 },
    userEvent: "open",
  });
  source.scrollDOM.scrollTop = compiled.scrollDOM.scrollTop = 0;
  onEdit();
}

async function openAddress(): Promise<void> {
  try {
    open((await sourceIn(location.hash)) ?? EXAMPLES[0].source);
  } catch {
    open(EXAMPLES[0].source, "The link is damaged or cut short, so this is the first example instead.");
  }
}

/** The address always carries the source, so a reload loses nothing. */
async function updateAddress(): Promise<void> {
  const program = text();
  const fragment = await fragmentFor(program);
  if (program === text()) history.replaceState(null, "", fragment);
}

async function share(): Promise<void> {
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    shareButton.textContent = "Copied";
    setTimeout(() => (shareButton.textContent = "Copy link"), 2000);
  } catch {
    printLine(output, "note", "The browser did not allow copying. The link is in its address bar.");
    output.scrollIntoView({ block: "nearest" });
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", () => open(EXAMPLES.find(({ title }) => title === menu.value)!.source));
runButton.addEventListener("click", () => (stop ?? start)());
shareButton.addEventListener("click", share);
addEventListener("hashchange", openAddress);
void openAddress();
