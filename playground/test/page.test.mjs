import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, afterEach, before, test } from "node:test";
import { compiled, run, SERVE, startPlayground } from "./browser.ts";

let playground, context, page;
const mishaps = [];

async function visit(url) {
  const opened = await context.newPage();
  opened.on("pageerror", (error) => mishaps.push(error.message));
  await opened.goto(url);
  await compiled(opened);
  return opened;
}

before(async () => {
  playground = await startPlayground();
  context = await playground.browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(120_000);
  context.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(playground.url)
    )
      mishaps.push(`loaded ${request.url()}`);
  });
  page = await visit(playground.url);
});
afterEach(() => assert.deepEqual(mishaps.splice(0), []));
after(() => playground?.close());

const textIn = async (id, from = page) => (await from.locator(`#${id} .cm-line`).allTextContents()).join("\n");
const underlined = () => page.locator("#source .cm-lintRange-error").allTextContents();
const problems = () => page.locator("#problems .problem").allTextContents();

async function write(source) {
  await page.getByLabel("Source with sugar").press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  await compiled(page);
}

async function outputOf(source) {
  await write(source);
  return run(page);
}

test("it opens with the first example compiled, and not run", async () => {
  assert.match(await textIn("compiled"), /for \(let i = 0; i < orders\.length; i\+\+\)/);
  assert.deepEqual(await page.locator(".sugar").allTextContents(), ["|>", "grep", "|>", "sum", "first", "in!"]);
  assert.match(await page.locator("#output").innerText(), /^Press Run/);
});

test("each example in the menu checks and runs", async () => {
  const printed = {};
  for (const title of await page.locator("#examples option:not([hidden])").allTextContents()) {
    await page.getByLabel("Examples").selectOption(title);
    await compiled(page);
    assert.equal((await problems()).length, title === "Type errors" ? 3 : 0, title);
    printed[title] = await run(page);
  }
  assert.deepEqual(printed, {
    "A first look": ['9 { name: "cake", price: 7, paid: false } true'],
    Membership: ["banned / a suit", "hello, ada / too young"],
    "Pipelines and ranges": ["225 after 15 squares", "11 2 3 13 23 5 7 17 19 29"],
    Junctions: ["true", "false", "true"],
    "with, and angle blocks": ['Map (2) {"tea" => 12, "jam" => 0} 1'],
    "await in a block": ["tried ash", "tried birch", "using birch", "a+b+c"],
    "Your own keyword": ["answered on attempt 3"],
    "The runtime": ['[ "a", 1, "b", 2, "c", 3 ]', '[ "a=1", "b=2", "c=3" ]'],
    "Type errors": ["false 1 false"],
  });
});

test("the compiled text follows the keys, and the checker's types pick the test", async () => {
  await write("const make = () => new Set([1]);\n");
  await page.keyboard.type("1 in! make()");
  await compiled(page);
  assert.match(await textIn("compiled"), /make\(\)\.has\(1\)/);
});

test("a type error is marked at its place, with or without sugar", async () => {
  await write('const words = ["é"];\nany { _.size > 0 } words;');
  assert.deepEqual(await underlined(), ["size"]);
  assert.match((await problems()).join(), /^2:9Property 'size' does not exist on type 'string'/);
  await write('const count: number = "1";');
  assert.deepEqual(await underlined(), ["count"]);
  await write("const count: number = 1;");
  assert.deepEqual([await underlined(), await problems()], [[], []]);
});

test("an error offers its fix", async () => {
  await write("console.log(2 in! (1, 2));");
  await page.locator(".cm-lintRange-error").first().hover();
  await page.getByRole("button", { name: "Write '[1, 2]'" }).click();
  assert.equal(await textIn("source"), "console.log(2 in! [1, 2]);");
});

test("a syntax error keeps the last compiled text, and runs nothing", async () => {
  await write("console.log(1 in! [1]);");
  const last = await textIn("compiled");
  for (const source of ["console.log(any < _ > 1);", "console.log(1 +);"]) {
    assert.deepEqual(await outputOf(source), ["Nothing was run. Fix the syntax error first."]);
    assert.notDeepEqual(await problems(), []);
    assert.equal(await textIn("compiled"), last);
    assert.match(await page.getByRole("status").innerText(), /Out of date/);
  }
});

test("Ctrl+Enter runs the text as it is, even before it is compiled", async () => {
  await page.getByLabel("Source with sugar").press("ControlOrMeta+a");
  await page.keyboard.insertText("console.log(sum {} 1..100);");
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.locator("#output .log").waitFor();
  await page.getByRole("button", { name: "Run" }).waitFor();
  assert.equal(await page.locator("#output").innerText(), "5050");
});

test("a run waits for timers, and shows what is thrown", async () => {
  const ticks = "let n = 0; const id = setInterval(() => (console.log(++n), n > 1 && clearInterval(id)), 50);";
  assert.deepEqual(await outputOf(ticks), ["1", "2"]);
  assert.deepEqual(await outputOf("part { -1 } [1];").then(([line]) => line.split(":")[0]), "Uncaught RangeError");
  assert.deepEqual(await outputOf('setTimeout(() => { throw new Error("late"); }, 50);'), ["Uncaught Error: late"]);
  assert.deepEqual(await outputOf('Promise.reject("no");'), ["Uncaught no"]);
  assert.match((await outputOf("let twice; let twice;")).join(), /SyntaxError.*twice/);
  assert.match((await outputOf('import "other";')).join(), /Cannot import "other"/);
  assert.deepEqual(await outputOf("1;"), ["The program printed nothing."]);
});

test("a program that loops is stopped, by the limit or by the button", async () => {
  const lines = await outputOf("any { console.log(_); false } 1..Infinity;");
  assert.deepEqual(lines.slice(999), [
    "1000",
    "Only the first 1000 lines are shown.",
    "Stopped: still running after 5 seconds.",
  ]);
  await write("for (;;);");
  await page.locator("#run").dblclick();
  assert.equal(await page.locator("#output").innerText(), "Stopped.");
  assert.deepEqual(await outputOf('console.log("again");'), ["again"]);
});

test("a program that sends messages without end leaves the page able to stop it", async () => {
  await write(`for (;;) {
    postMessage({ kind: "log", text: "posted" });
    for (const method of Object.values(console)) if (method !== console.clear) method("again");
  }`);
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByText("Only the first 1000 lines are shown.").waitFor();
  await page.evaluate(
    "document.querySelector('#run').textContent === 'Stop' && document.querySelector('#run').click()",
  );
  const lines = await page.locator("#output > *").allTextContents();
  assert.equal(lines[0], "Nothing listens to postMessage here. Use console.log.");
  assert.match(lines.slice(1000).join("|"), /^Only the first 1000 lines are shown\.\|Stopped[^|]*$/);
  assert.deepEqual(await outputOf("console.log(typeof Worker, typeof BroadcastChannel);"), ["undefined undefined"]);
});

test("long lines, clearing and reported errors are bounded too", async () => {
  const long = await outputOf('for (let n = 0; n < 2000; n++) console.log("word ".repeat(4000)); throw "last";');
  assert.deepEqual(long.slice(20), ["Only the first 200020 characters are shown.", "Uncaught last"]);
  assert.deepEqual(await outputOf("for (let n = 1; n < 1e6; n++) console.clear(), console.log(n);"), [
    "500",
    "Only the first 1000 lines are shown.",
  ]);
  assert.deepEqual(await outputOf('for (;;) reportError("again");'), ["Uncaught again"]);
});

test("every method of the console checks and prints", async () => {
  const lines = await outputOf(`console.log("wiped");
    console.clear();
    console.table([{ name: "tea", price: 2 }, { name: "cake", paid: true }, 7]);
    console.table(new Map([["k", { a: 1, b: 2 }]]), ["b"]);
    console.table("no rows");
    console.group("outer");
    console.groupCollapsed();
    console.info("two\\nlines");
    console.groupEnd();
    console.dir("text");
    console.groupEnd();
    console.groupEnd();
    console.dirxml({ a: [1] });
    console.log("%s has %d%% of %o%c", "ada", 12.5, ["x"], "color: red", "more");
    console.debug("100%d");
    console.assert(true, "unseen");
    console.assert(false, "%d left", 2);
    console.count(); console.count(); console.countReset(); console.count(); console.count("own");
    console.trace("here");
    console.time("t"); console.timeLog("t", "half"); console.timeEnd("t"); console.timeEnd("t");`);
  assert.deepEqual(await problems(), []);
  assert.deepEqual(
    lines.map((line) => line.replace(/[\d.]+ ms/, "N ms")),
    [
      [
        "(index) │ name   │ price │ paid │ Values",
        "────────┼────────┼───────┼──────┼───────",
        '0       │ "tea"  │ 2     │      │',
        '1       │ "cake" │       │ true │',
        "2       │        │       │      │ 7",
      ].join("\n"),
      "(index) │ b\n────────┼──\nk       │ 2",
      "no rows",
      "outer",
      "    two\n    lines",
      '  "text"',
      "{ a: [ 1 ] }",
      'ada has 12% of [ "x" ] more',
      "100%d",
      "Assertion failed: 2 left",
      "default: 1",
      "default: 2",
      "default: 1",
      "own: 1",
      "Trace: here",
      "t: N ms half",
      "t: N ms",
      "Timer 't' does not exist",
    ],
  );
});

test("a link from version 0.1.0 opens", async () => {
  const fragment = "#source=H4sIAAAAAAAAA0vOzyvOz0nVy8lP1yguzVWorlUw1NMz0VFQOrxSSSEzT1EhGsSK1bQGAEGyYIgqAAAA";
  const shared = await visit(playground.url + fragment);
  assert.equal(await textIn("source", shared), 'console.log(sum {} 1..4, "é" in! ["é"]);');
  assert.deepEqual(await run(shared), ["10 true"]);
  await shared.close();
});

test("a program has no page and no network", async () => {
  const source = `console.log(typeof document, await fetch("${playground.url}").then(() => "loaded", () => "refused"));`;
  assert.deepEqual(await outputOf(source), ["undefined refused"]);
});

test("a link carries the source as text, and runs nothing until Run is pressed", async () => {
  const markup = '<b id="marked">é😀</b>';
  const source = `const wrong: 1 = '${markup}';\nconsole.log(first {} [wrong]);`;
  await write(source);
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const shared = await visit(await page.evaluate("navigator.clipboard.readText()"));
  assert.equal(await textIn("source", shared), source);
  assert.match(await shared.locator("#output").innerText(), /^Press Run/);
  assert.deepEqual(
    shared.workers().map((worker) => worker.url()),
    [`${playground.url}compiler.js`],
  );
  assert.deepEqual(await run(shared), [markup]);
  assert.equal(await shared.locator("b").count(), 0);

  await shared.goto(shared.url().slice(0, -8));
  await shared.getByText("The link is damaged or cut short").waitFor();
  assert.match(await textIn("source", shared), /^const orders/);
  await shared.close();
});

test("the editors stand side by side on a desktop, and one above the other on a phone", async () => {
  const boxes = () => Promise.all(["#source", "#compiled"].map((id) => page.locator(id).boundingBox()));
  await write(`console.log("${"long".repeat(60)}");`);
  await run(page);
  const [left, right] = await boxes();
  assert.ok(left.y === right.y && left.x + left.width <= right.x);
  await page.setViewportSize({ width: 320, height: 640 });
  const [top, bottom] = await boxes();
  assert.ok(top.y + top.height <= bottom.y);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
});

test("the server explains a port that it cannot use", () => {
  const serve = (port) => spawnSync(process.execPath, [...SERVE, port], { encoding: "utf8", timeout: 120_000 });
  assert.match(serve("eighty").stderr, /'eighty' is not a port/);
  assert.match(serve(new URL(playground.url).port).stderr, /in use/);
});
