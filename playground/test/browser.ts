// Starts the playground's real server, and a headless Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";

interface Playground {
  browser: Browser;
  url: string;
  close(): Promise<void>;
}

/** The arguments with which Node starts the server. */
export const SERVE = [
  "--import",
  new URL("../../scripts/setup.mjs", import.meta.url).href,
  fileURLToPath(new URL("../serve.ts", import.meta.url)),
];

function findChromium(): string {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("No Chromium is on PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

export async function startPlayground(): Promise<Playground> {
  const args = ["--disable-gpu", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const server = spawn(process.execPath, [...SERVE, "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const close = (): Promise<void> => (server.kill(), browser.close());
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), once(server, "exit")]);
  const url = /http:\S+/.exec(line)?.[0];
  if (url) return { browser, url, close };
  await close();
  throw new Error("The playground's server did not start.");
}

/** Waits until the page shows what the compiler made of its present text. */
export function compiled(page: Page): Promise<void> {
  return page.locator('[data-state="compiled"], [data-state="refused"]').waitFor();
}

/** Presses Run, and gives the lines of the output once the program has ended. */
export async function run(page: Page): Promise<string[]> {
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("button", { name: "Run" }).waitFor();
  return page.locator("#output > *").allTextContents();
}
