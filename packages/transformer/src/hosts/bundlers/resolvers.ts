// Asks each bundler where a specifier leads, so that keywords are found through its aliases.
import { dirname } from "node:path";
import type { UnpluginBuildContext } from "unplugin";

/** Gives the id of a module, if the bundler knows one. */
export type Resolver = (specifier: string, importer: string) => Promise<string | undefined>;

interface RollupContext {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

interface LoaderContext {
  readonly _module?: { readonly type: string };
  addMissingDependency(path: string): void;
  getResolve(options: object): (directory: string, specifier: string) => Promise<string | false>;
}

/** A specifier that leads nowhere is no error here: the bundler reports it when it meets the import. */
export function lenient(resolve: Resolver): Resolver {
  return (specifier, importer) => resolve(specifier, importer).catch(() => undefined);
}

/** Only webpack and Rspack have one. */
export function loaderOf(context: UnpluginBuildContext): LoaderContext | undefined {
  return (context.getNativeBuildContext?.() as { loaderContext?: LoaderContext } | undefined)?.loaderContext;
}

/** For webpack's loaders, and those of the hosts that copy it. */
export function resolverOfLoader(loader: Partial<Pick<LoaderContext, "getResolve">>): Resolver {
  return lenient(async (specifier, importer) => {
    const request = await loader.getResolve?.({ dependencyType: "esm" })(dirname(importer), specifier);
    // webpack and Rspack each escape a "#" or "?" in a path with a character of their own.
    return request ? request.replace(/[\0\u200b](?=[#?])/g, "") : undefined;
  });
}

export function resolverOf(context: UnpluginBuildContext): Resolver {
  const [loader, rollup] = [loaderOf(context), context as unknown as RollupContext];
  if (loader) return resolverOfLoader(loader);
  return lenient(async (specifier, importer) => (await rollup.resolve(specifier, importer))?.id);
}
