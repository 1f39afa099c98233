// Starts the playground's real server, and a headless Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const SERVE = fileURLToPath(new URL("../serve.mjs", import.meta.url));

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("No Chromium is on PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

export async function startPlayground() {
  const args = ["--disable-gpu", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const server = spawn(process.execPath, [SERVE, "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const close = () => (server.kill(), browser.close());
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), once(server, "exit")]);
  const url = /http:\S+/.exec(line)?.[0];
  if (url) return { browser, url, close };
  await close();
  throw new Error("The playground's server did not start.");
}

/** Waits until the page shows what the compiler made of its present text. */
export function compiled(page) {
  return page.locator('[data-state="compiled"], [data-state="refused"]').waitFor();
}

/** Presses Run, and gives the lines of the output once the program has ended. */
export async function run(page) {
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByRole("button", { name: "Run" }).waitFor();
  return page.locator("#output > *").allTextContents();
}
