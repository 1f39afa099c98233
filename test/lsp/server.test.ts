// What the language server does beyond the editor core: the disk, the protocol, and the server behind it.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync, rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { MISTAKE_FILES, MISTAKE_OPTIONS, MISTAKES } from "../support/mistakes.js";
import { COMPILER_OPTIONS, PLUGIN, Project, scratchFolder } from "../support/project.js";
import { Client, COMMAND, nativeProject } from "./client.js";

const eventually = <T>(ask: () => T) => expect.poll(ask, { timeout: 60_000, interval: 100 });

const SMALL = { lib: ["es2018"] };
const MAIN = "main.ts";
const FILES = {
  "src/data.ts": "export const xs = [1, 2], spare = 0;\n",
  "src/made.ts": `import { xs } from "./data.js";\nexport const made = map { _ * 2 } xs;\n`,
  "src/main.ts": `import { made } from "./made.js";\nexport const word: string = made[0];\n`,
};

/** The processes below one, the deepest last. */
function descendantsOf(pid: number): number[] {
  const pairs = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" }).trim().split("\n");
  const below = (parent: number): number[] =>
    pairs
      .map((pair) => pair.trim().split(/\s+/).map(Number))
      .flatMap(([one, above]) => (above === parent ? [one, ...below(one)] : []));
  return below(pid);
}

describe("an editor that pulls errors", () => {
  const project = nativeProject(FILES, SMALL, scratchFolder("sugarloop é@ "));
  let client: Client;
  let offered: any;
  beforeAll(async () => {
    client = new Client(project);
    client.settings = { inlayHints: { variableTypes: { enabled: true } } };
    offered = await client.start();
  });
  afterAll(() => client.stop());

  test("only what is mapped is offered or answered", async () => {
    expect(offered).toMatchObject({ positionEncoding: "utf-16", hoverProvider: true, diagnosticProvider: {} });
    expect(Object.keys(offered).filter((name) => /codeLens|callHierarchy|experimental|_vs_/.test(name))).toEqual([]);
    await expect(client.ask("codeLens", "made.ts")).rejects.toMatchObject({ code: -32601 });
  });

  test("a sugared file keeps its types when it is closed unsaved", async () => {
    await client.show(MAIN);
    await client.show("made.ts", FILES["src/made.ts"].replace("_ * 2", "String(_)"));
    expect(await client.errors(MAIN)).toEqual([]);
    await client.close("made.ts");
    expect(await client.errors(MAIN)).toEqual(["2322 word"]);
  });

  test("requests that overtake each other are each answered about their own text", async () => {
    const texts = ["", " ", "\n\n"].map((gap) => `${gap}export const a = map { _.toFixed() } ${gap}[1];`);
    const asked = texts.flatMap((text) => {
      void client.show("made.ts", text);
      const lines = text.slice(0, text.indexOf("toFixed")).split("\n");
      void client.ask("diagnostic", "made.ts");
      return client.ask("hover", "made.ts", { position: { line: lines.length - 1, character: lines.at(-1)!.length } });
    });
    const starts = (await Promise.all(asked)).map(({ range: { start } }) => [start.line, start.character]);
    expect(starts).toEqual([
      [0, 25],
      [0, 26],
      [2, 25],
    ]);
    await client.close("made.ts");
  });

  test("edits to two buffers with no request between them are both seen", async () => {
    const words = (tag: string) => `/** ${tag} */\nexport function once(block: (n: number) => void) { block(1); }`;
    const user = (member: string) =>
      `import { once } from "./words.js" with { type: "keyword" };\nonce { _.${member} };`;
    project.write({ "src/words.ts": words("") });
    await client.show("words.ts");
    expect(await client.errors(MAIN, user("toFixed()"))).not.toEqual([]);
    for (const member of ["n", "no", "nope"]) await client.show(MAIN, user(member));
    await client.show("words.ts", words("@keyword"));
    expect(await client.errors(MAIN)).toEqual(["2339 nope"]);
    await client.close("words.ts");
  });

  test("a related place and a hint's link lead into the source of a sugared file", async () => {
    await client.show("made.ts", "export const n = sum {} [1]; export interface Needs { size: number }");
    await client.show(MAIN, `import type { Needs } from "./made.js";\nexport const a: Needs = {}, b = [a][0];`);
    const [{ relatedInformation }] = await client.diagnostics(MAIN);
    expect(client.describe(relatedInformation[0].location)).toBe("made.ts:1:55 size");
    const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
    const [{ label }] = await client.ask("inlayHint", MAIN, { range });
    expect(client.describe(label.find((part: any) => part.location).location)).toBe("made.ts:1:47 Needs");
    expect(await client.ask("inlayHint", "made.ts", { range })).toEqual([]);
    expect((await client.ask("semanticTokens/full", MAIN)).data).not.toEqual([]);
    expect((await client.ask("semanticTokens/full", "made.ts")).data).toEqual([]);
    await client.close("made.ts");
  });

  test("type definitions and implementations are at their places", async () => {
    const text = "const n = sum {} [1]; interface Sized { size: number } class Box implements Sized { size = n }\n";
    const types = await client.at("typeDefinition", MAIN, `${text}export const a = any { ‸_.size } [new Box()];`);
    const classes = await client.at("implementation", MAIN, text.replace("Sized", "‸Sized"));
    expect([...types, ...classes].map((place) => client.describe(place))).toEqual(Array(2).fill("main.ts:1:62 Box"));
  });

  test("organizing imports keeps a name that only a block uses", async () => {
    const use = "export const a = any { _ in! xs } [1];\n";
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    const [{ edit }] = await client.at("codeAction", MAIN, `«»import { xs, spare } from "./data.js";\n${use}`, {
      context,
    });
    expect(client.applied(edit)).toEqual({ [MAIN]: `import { xs } from "./data.js";\n${use}` });
  });

  test("renaming a file mends the import in a sugared one", async () => {
    await client.show(MAIN, "export const n = sum {} [1]; export { xs } from './data.js';");
    const files = [{ oldUri: client.uri("data.ts"), newUri: client.uri("facts.ts") }];
    expect(client.applied(await client.send("workspace/willRenameFiles", { files }))).toEqual({
      [MAIN]: client.textOf(MAIN).replace("data", "facts"),
      "made.ts": FILES["src/made.ts"].replace("data", "facts"),
    });
  });

  test("a rename that would make other sugar of the text is refused", async () => {
    const marked = "const ‸n = [1];\nexport const a = any { _ } n;";
    await expect(client.at("rename", MAIN, marked, { newName: "1..2" })).rejects.toThrow(
      "would change how some sugar is read",
    );
    expect(
      client.slice(MAIN, (await client.at("prepareRename", MAIN, marked.replace("‸", "").replace("n;", "‸n;"))).range),
    ).toBe("n");
  });

  test("a completion that replaces the dot replaces the user's dot", async () => {
    const { items } = await client.at("completion", MAIN, `const a = any { _.‸ } [{ "a b": 1 }];`);
    const { range, replace, newText } = items[0].textEdit;
    expect(client.edited(MAIN, [{ range: range ?? replace, newText }])).toBe(
      `const a = any { _["a b"] } [{ "a b": 1 }];`,
    );
  });

  test("a completion has its details after the user has typed on, and a keyword has its page", async () => {
    const { items } = await client.at("completion", MAIN, "const a = sum < _.‸ [{ legs: 1 }], b = 1;");
    await client.show(MAIN, "const a = sum < _.l [{ legs: 1 }], b = 1;");
    expect((await client.send("completionItem/resolve", items[0])).detail).toBe("(property) legs: number");
    const stages = await client.at("completion", MAIN, "const a = [1] |> ‸");
    const resolved = await client.send(
      "completionItem/resolve",
      stages.items.find(({ label }: any) => label === "chunk"),
    );
    expect(resolved.detail).toBe("(keyword) list |> chunk(n)");
  });

  test("highlights, folding, selections and partial formatting", async () => {
    const found = await client.at("documentHighlight", MAIN, "const a = any { ‸_.length > count { _ } _ } [[1]];");
    expect(found.map(({ range }: any) => range.start.character)).toEqual([14, 16, 39]);
    await client.show(MAIN, "const a = any <\n  _ > 3\n> [1];");
    expect(await client.ask("foldingRange", MAIN)).toEqual([{ startLine: 0, endLine: 2 }]);
    const [{ parent }] = await client.ask("selectionRange", MAIN, { positions: [{ line: 1, character: 2 }] });
    expect(client.slice(MAIN, parent.range)).toBe("_ > 3");
    const options = { tabSize: 2, insertSpaces: true };
    const inRange = await client.at("rangeFormatting", MAIN, "const a=1;\n«const b=a in! [1,2];»", { options });
    expect(client.edited(MAIN, inRange)).toBe("const a=1;\nconst b = a in! [1, 2];");
    const typed = await client.at("onTypeFormatting", MAIN, "const b=1 in! [1,2];‸", { options, ch: ";" });
    expect(client.edited(MAIN, typed)).toBe("const b = 1 in! [1, 2];");
  });

  test("an edit on the disk asks the editor to pull again", async () => {
    await client.show(MAIN, FILES["src/main.ts"]);
    expect(await client.errors(MAIN)).toEqual(["2322 word"]);
    client.heard.length = 0;
    project.write({ "src/made.ts": "export const made = map { String(_) } [1];" });
    await eventually(() => client.heard.map(({ method }) => method)).toContain("workspace/diagnostic/refresh");
    await eventually(() => client.errors(MAIN)).toEqual([]);
    expect(client.pushed(MAIN)).toBeUndefined();
  });

  test("a sugared file outside any project sets off no download of types, whatever the settings", async () => {
    await client.tell("workspace/didChangeConfiguration", { settings: { typescript: client.settings } });
    project.write({ "stray.ts": "export const a: string = sum {} [1];" });
    expect(await client.errors("../stray.ts")).toEqual(["2322 a"]);
    await client.at("completion", MAIN, "‸");
    expect(existsSync(project.path("tools/ran"))).toBe(false);
  });

  test("it leaves no process behind", async () => {
    const below = descendantsOf(client.child.pid!);
    expect([below.length > 0, await client.stop()]).toEqual([true, 0]);
    const isRunning = (pid: number) =>
      /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", `${pid}`], { encoding: "utf8" }).stdout);
    await eventually(() => below.filter(isRunning)).toEqual([]);
  });
});

describe("an editor that neither pulls errors nor watches files", () => {
  const project = nativeProject(FILES, SMALL);
  let client: Client;
  const pushed = (name = MAIN) =>
    eventually(() =>
      client
        .pushed(name)
        ?.filter(({ severity }) => severity === 1)
        .map(({ code }) => code),
    );
  const configure = (entry: object, more: object = {}) => {
    const compilerOptions = { ...COMPILER_OPTIONS, ...SMALL, ...more, plugins: [{ ...PLUGIN, ...entry }] };
    project.write({ "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }) });
  };
  beforeAll(async () => {
    client = new Client(project);
    await client.start({ textDocument: { publishDiagnostics: {} } });
  });
  afterAll(() => client.stop());

  test("errors come on opening and on typing, and go on closing", async () => {
    await client.show(MAIN);
    await pushed().toEqual([2322]);
    await client.show("made.ts", "export const made = map { String(_) } [1], b = 1 !in! [1];");
    await pushed("made.ts").toEqual([71005]);
    await pushed().toEqual([]);
    await client.close("made.ts");
    await pushed("made.ts").toEqual([]);
    await pushed().toEqual([2322]);
  });

  test("files that change, come and go are seen", async () => {
    project.write({
      "src/data.ts": "export const xs = ['a'];",
      "src/made.ts": FILES["src/made.ts"].replace(" * 2", ""),
    });
    await pushed().toEqual([]);
    project.write({ "src/data.ts": "export const xs = [1];" });
    await pushed().toEqual([2322]);
    rmSync(project.path("src/made.ts"));
    await pushed().toEqual([2307]);
    project.write({ "src/made.ts": `export * from "./deep/er/made.js";` });
    await pushed().toEqual([2305]);
    project.write({ "staged/er/made.ts": "export const made = map { _ > 1 } [1];" });
    renameSync(project.path("staged"), project.path("src/deep"));
    await pushed().toEqual([2322]);
    project.write({ "src/deep/er/made.ts": "export const made = ['no sugar'];" });
    await pushed().toEqual([]);
    rmSync(project.path("src/deep"), { recursive: true });
    await pushed().toEqual([2305]);
  });

  test("a package that is installed is seen", async () => {
    await client.show(MAIN, `import { n } from "counted";\nexport const word: string = sum {} [n];`);
    await pushed().toContain(2307);
    project.write({
      "node_modules/counted/package.json": "{}",
      "node_modules/counted/index.d.ts": "export const n: number;",
    });
    await pushed().toEqual([2322]);
  });

  test("a keyword's module that comes later is seen, though no config lists it", async () => {
    await client.show(
      MAIN,
      `import { both } from "../both.js" with { type: "keyword" };\nexport const a: string = both { _ };`,
    );
    await pushed().toContain(2307);
    project.write({
      "both.ts":
        "/** @keyword */\nexport function both(block: (n: number) => number) { return map { block(_) } [1, 2]; }",
    });
    await pushed().toSatisfy((codes: number[]) => codes.includes(2322) && !codes.includes(2307));
  });

  test("an edit to the config brings a declarator, and its mistakes are shown in it", async () => {
    await client.show(MAIN, "export const a: string = stamped sum {} [1];");
    await pushed().toContain(2304);
    configure({ declarators: ["./stamped.cjs"] }, { noSuchOption: true });
    await pushed("../tsconfig.json").toEqual([5023, expect.toSatisfy((code) => code > 71000)]);
    project.write({
      "stamped.cjs": `console.log("Not for the editor.");
module.exports = require("sugarloop/api").defineDeclarator({
  keyword: "stamped",
  position: "expression",
  expand(reader) {
    const value = reader.fresh("held");
    return reader.code\`const \${value} = \${reader.expression()}; ({ value: \${value} })\`;
  },
});`,
    });
    await pushed("../tsconfig.json").toEqual([5023]);
    await pushed().toEqual([2322]);
    const { items } = await client.at("completion", MAIN, "export const a = stamped ‸Math.PI;");
    expect(items.map(({ label }: any) => label).filter((label: string) => /held|^Math$/.test(label))).toEqual(["Math"]);
  });

  test("when the server behind it dies, the user is told and the unsaved text is served again", async () => {
    project.write({ "src/made.ts": "export const made = map { _ * 2 } [1];" });
    await client.show(MAIN, `import { made } from "./made.js";\nexport const a = any { _.nope } made;`);
    await pushed().toEqual([2339]);
    client.heard.length = 0;
    process.kill(descendantsOf(client.child.pid!).at(-1)!, "SIGKILL");
    await pushed().toEqual([2339]);
    const shown = () =>
      client.heard.filter(({ method }) => method === "window/showMessage").map(({ params }) => params.message);
    expect(shown()).toEqual([expect.stringContaining("is being started again")]);

    // Messages that are on their way when it dies are lost, and no more than those.
    process.kill(descendantsOf(client.child.pid!).at(-1)!, "SIGKILL");
    await client.at("hover", MAIN, "export const a: string = sum { ‸_ } [1];").catch(() => {});
    await pushed().toEqual([2322]);
    expect([shown().length, existsSync(project.path("tools/ran"))]).toEqual([2, false]);
  });
});

test("every mistake is shown once, as in a build", async () => {
  const client = new Client(nativeProject(MISTAKE_FILES, MISTAKE_OPTIONS));
  onTestFinished(async () => void (await client.stop()));
  await client.start();
  await client.show("user.ts");
  const found: string[] = [];
  for (const path of Object.keys(MISTAKE_FILES)) {
    const errors = await client.diagnostics(path.slice("src/".length));
    found.push(
      ...errors.map(({ range: { start }, code }) => `${path}(${start.line + 1},${start.character + 1}) ${code}`),
    );
  }
  expect(found.sort()).toEqual(MISTAKES);
});

test("projects that refer to each other are seen through their sources, with no entry", async () => {
  const config = (references: string[]) =>
    JSON.stringify({
      compilerOptions: { ...SMALL, composite: true, module: "nodenext", types: [], outDir: "out" },
      references: references.map((path) => ({ path })),
    });
  const client = new Client(
    nativeProject({
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "src/app" }, { path: "src/cli" }] }),
      "src/lib/tsconfig.json": config([]),
      "src/lib/index.ts": "export const made = map { _ * 2 } [1];",
      "src/app/tsconfig.json": config(["../lib"]),
      "src/app/main.ts": `import { made } from "../lib/index.js";\nexport const word: string = made[0];`,
      "src/cli/tsconfig.json": config(["../lib"]),
      "src/cli/main.ts": `import { made } from "../lib/index.js";\nexport const n = sum { _ + made.length } made;`,
    }),
  );
  onTestFinished(async () => void (await client.stop()));
  await client.start();
  await client.show("app/main.ts");
  expect(await client.errors("app/main.ts")).toEqual(["2322 word"]);
  const names = ["lib/index.ts", "app/main.ts", "cli/main.ts"];
  const edit = await client.at("rename", names[0], client.textOf(names[0]).replace("made", "‸made"), {
    newName: "NEW",
  });
  expect(client.applied(edit)).toEqual(
    Object.fromEntries(names.map((name) => [name, client.textOf(name).replaceAll("made", "NEW")])),
  );
});

test("on TypeScript 6 it says what to use instead", async () => {
  const project = new Project();
  project.link("typescript");
  const client = new Client(project);
  await expect(client.start()).rejects.toThrow(/needs TypeScript 7\.1.* has 6\.0.*typescript-language-server/);
  expect(client.heard).toMatchObject([{ method: "window/showMessage", params: { type: 1 } }]);
  client.child.stdin!.end();
  expect(await once(client.child, "exit")).toEqual([1, null]);
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, "lsp"], { cwd: project.folder, encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`{ "name": "sugarloop" }`)]);
});

/** A project whose TypeScript 7 is only this script. */
function withCompiler(script: string): Project {
  const manifest = JSON.stringify({ name: "typescript", version: "7.1.0", bin: { tsc: "tsc.js" } });
  return new Project({ "node_modules/typescript/package.json": manifest, "node_modules/typescript/tsc.js": script });
}

test("a compiler that does not start is reported", async () => {
  const client = new Client(withCompiler(""));
  await expect(client.start()).rejects.toThrow("Check that 'npx tsc --version' runs");
  expect(client.heard.map(({ params }) => params.type)).toEqual([1]);
  expect(await client.stop()).toBe(1);
});

test("a server that keeps stopping is given up on", async () => {
  const client = new Client(
    withCompiler(`const body = JSON.stringify({ jsonrpc: "2.0", id: 0, result: { capabilities: {} } });
process.stdin.on("data", (data) => {
  if (data.includes('"initialized"')) process.exit(3);
  if (data.includes('"initialize"')) process.stdout.write("Content-Length: " + body.length + "\\r\\n\\r\\n" + body);
});`),
  );
  const exited = once(client.child, "exit");
  await client.start({});
  expect(await exited).toEqual([1, null]);
  await eventually(() => client.heard.map(({ params }) => params.type)).toEqual([2, 2, 2, 2, 1]);
  expect(client.heard.at(-1)!.params.message).toContain("stopped (exit code 3) 5 times in a minute");
});
