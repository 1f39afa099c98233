// Builds the playground and serves it to this machine only.
//
//   npm run playground -- [PORT]    default: the first free port from 8000
import { context } from "esbuild";
import { buildSite, SITE } from "./build.ts";

const [given] = process.argv.slice(2);

try {
  if (given !== undefined && !(/^\d+$/.test(given) && Number(given) < 65536)) {
    throw new Error(`'${given}' is not a port. Give a number up to 65535, as in: npm run playground -- 3000`);
  }
  await buildSite();
  const server = await context({ logLevel: "silent" });
  const { port } = await server.serve({ servedir: SITE, host: "127.0.0.1", port: given ? Number(given) : undefined });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl+C stops it).`);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
