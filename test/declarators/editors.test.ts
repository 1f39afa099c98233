import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Server } from "../editor/server.js";
import { Client, nativeProject } from "../lsp/client.js";
import { type Driver, DRIVERS } from "../lsp/drivers.js";
import { Project } from "../support/project.js";
import { answering, OPTIONS, SYNTAX } from "./support.js";

const TEXT = `export class Shop {
  stock = 0;
  static async method sell(item: string, amount: number = 1): Promise<boolean> {
    return item + amount matches /^a/ && self.name matches item;
  }
}
export func half(whole: number) return whole / 2;
Shop.sell("a", half(2));
`;
const marked = (mark: string) => TEXT.replace(mark.replace("‸", ""), mark);

describe.each(Object.entries(DRIVERS))("%s", (_name, start) => {
  let editor: Driver;
  beforeAll(async () => void (editor = await start({ ...SYNTAX, "src/main.ts": "" }, OPTIONS)));
  afterAll(() => editor.stop());

  test.each([
    ["", "", []],
    ["amount: number", "amount: Nombre", ["2304 Nombre"]],
    ["= 1", "= '1'", ["2322 amount: number = '1'"]],
    ["item + amount", "item + amuont", ["2552 amuont"]],
    ["matches item", "matches amount + 1", ["2769 amount + 1"]],
    ["self.name", "self.stock", ["2339 stock"]],
    ["whole / 2", "whole.half", ["2339 half"]],
    ["matches item", "matches", ["71050 ;"]],
  ])("errors with %s as %s", async (from, to, expected) => {
    expect(await editor.errors("main.ts", TEXT.replace(from, to))).toEqual(expected);
  });

  test.each([
    ["method ‸sell", "sell", "(method) Shop.sell(item: string, amount?: number): Promise<boolean>"],
    ["‸amount: number", "amount", "(parameter) amount: number"],
    ["+ ‸amount", "amount", "(parameter) amount: number"],
    ["matches ‸item", "item", "(parameter) item: string"],
    ["‸self", "self", "const self: typeof Shop"],
    ["(‸whole", "whole", "(parameter) whole: number"],
  ])("hover at %s", async (mark, word, heading) => {
    expect((await editor.hover("main.ts", marked(mark))).slice(0, 2)).toEqual([word, heading]);
  });

  test.each([
    ["method ‸sell", /\bsell\b/g],
    ["matches ‸item", /\bitem\b/g],
    ["(‸whole", /\bwhole\b/g],
    ["‸half(2)", /\bhalf\b/g],
  ])("rename at %s", async (mark, name) => {
    expect(await editor.renamed("main.ts", marked(mark))).toEqual({ "main.ts": TEXT.replace(name, "NEW") });
  });

  test("a name that a declarator declares cannot be renamed", async () => {
    expect(await editor.renamed("main.ts", marked("‸self"))).toMatch(/declarator/);
  });

  test("completions in pieces", async () => {
    expect(await editor.completions("main.ts", TEXT.replace("self.name", "self.‸"))).toContain("sell");
    expect(await editor.completions("main.ts", TEXT.replace("matches item", "matches item.‸"))).toContain("charAt");
    expect(await editor.completions("main.ts", TEXT.replace("whole: number", "whole: num‸"))).toContain("number");
  });

  test("the outline has the members, and formatting leaves the uses", async () => {
    expect(await editor.outline("main.ts", TEXT)).toEqual(expect.arrayContaining(["Shop.sell", "Shop.stock", "half"]));
    expect(await editor.formatted("main.ts", TEXT.replace("stock = 0", "stock=0"))).toBe(TEXT);
  });
});

describe("an edit to a module that a declarator imports is seen with no other edit", () => {
  const files = { ...SYNTAX, "src/main.ts": "export const a: number = answer;" };
  const slowly = { timeout: 60_000, interval: 200 };

  test("by tsserver", async () => {
    const server = new Server(new Project(files, OPTIONS));
    try {
      expect(await server.errors("main.ts", files["src/main.ts"])).toEqual([]);
      server.project.write(answering("'text'"));
      await expect.poll(() => server.errors("main.ts"), slowly).toEqual(["2322 a"]);
    } finally {
      await server.stop();
    }
  });

  test("by the language server", async () => {
    const project = nativeProject(files, OPTIONS);
    const client = new Client(project);
    await client.start();
    try {
      expect(await client.errors("main.ts", files["src/main.ts"])).toEqual([]);
      project.write(answering("'text'"));
      await expect.poll(() => client.errors("main.ts"), slowly).toEqual(["2322 a"]);
    } finally {
      await client.stop();
    }
  });
});
