// Asks each bundler where a specifier leads, so that keywords are found through its aliases.
import { dirname } from "node:path";
import type { UnpluginBuildContext } from "unplugin";

/** Gives the id of a module, if the bundler knows one. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

interface RollupContext {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

interface EsbuildBuild {
  resolve(specifier: string, options: object): Promise<{ path: string }>;
}

interface LoaderContext {
  getResolve(options: object): (directory: string, specifier: string) => Promise<string | false>;
}

function nativeResolver(context: UnpluginBuildContext): Resolver {
  const native = context.getNativeBuildContext?.() as { build?: EsbuildBuild; loaderContext?: LoaderContext };
  const { build, loaderContext } = native ?? {};
  return async (specifier, importer) => {
    const resolveDir = dirname(importer);
    if (build) return (await build.resolve(specifier, { importer, resolveDir, kind: "import-statement" })).path;
    if (loaderContext)
      return (await loaderContext.getResolve({ dependencyType: "esm" })(resolveDir, specifier)) || undefined;
    return (await (context as unknown as RollupContext).resolve(specifier, importer))?.id;
  };
}

/** A specifier that leads nowhere is no error here: the bundler reports it when it meets the import. */
export function resolverOf(context: UnpluginBuildContext): Resolver {
  const resolve = nativeResolver(context);
  return (specifier, importer) => resolve(specifier, importer).catch(() => undefined);
}
