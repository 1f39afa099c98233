// sugarloop/loader, with the checks that Next's own reading of route files calls for.
import { resolve } from "node:path";
import { type CompiledFile, currentProjectOf } from "../../project/compile-file.js";
import { absolute } from "../../project/paths.js";
import type { LoaderContext } from "../loader/context.js";
import { compileIn, createLoader } from "../loader/create.js";
import { syntaxReportOn } from "./internals.js";
import { errorAt, findingIn, settingsAtRisk } from "./route-errors.js";
import { isProxy, isRouteFile, routeFilePattern } from "./route-files.js";
import type { LoaderSettings } from "./settings.js";

async function compile(
  context: LoaderContext,
  text: string,
  settings: LoaderSettings,
): Promise<CompiledFile | undefined> {
  const { overrides, next, pageExtensions, tsconfigPath, isTurbopack } = settings;
  const [fileName, directory] = [absolute(context.resourcePath), context.rootContext];
  const config = tsconfigPath === undefined ? undefined : currentProjectOf(fileName, resolve(directory, tsconfigPath));
  const compiled = await compileIn(context, text, { overrides, config });
  const { code = text, generated } = compiled ?? {};

  const atRisk = compiled && isRouteFile(fileName, directory, pageExtensions) ? settingsAtRisk(code, fileName) : [];
  // Some sugar, such as `x in! xs`, parses as TypeScript, and then Next finds the settings.
  if (atRisk.length > 0 && (await syntaxReportOn(next, text, fileName)))
    throw errorAt(atRisk, fileName, text, generated);

  const report =
    isTurbopack && routeFilePattern(pageExtensions).test(fileName) && (await syntaxReportOn(next, code, fileName));
  if (report) throw errorAt([findingIn(report, code)], fileName, text, generated);
  return compiled;
}

const loader = createLoader((context, text) => {
  const settings = context.getOptions!() as LoaderSettings;
  return compile(context, text, settings).catch((error: Error) => {
    if (!settings.isTurbopack || context.mode !== "development" || !isProxy(context.resourcePath)) throw error;
    // Of a proxy that an edit has broken, Turbopack prints only "file not found". It does print what the proxy throws.
    context.emitError(error);
    return { code: `throw new SyntaxError(${JSON.stringify(error.message)});\nexport {};\n` };
  });
});

export = loader;
