// Takes docs/playground.png, the picture in the README.
//
//   node --import ./scripts/setup.mjs playground/screenshot.ts
import { fileURLToPath } from "node:url";
import { compiled, run, startPlayground } from "./test/browser.ts";

const { browser, url, close } = await startPlayground();
try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
  await page.goto(url);
  await compiled(page);
  await run(page);
  await page.screenshot({ path: fileURLToPath(new URL("../docs/playground.png", import.meta.url)) });
} finally {
  await close();
}
