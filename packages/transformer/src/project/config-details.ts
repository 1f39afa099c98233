// What only a command that stands in for the compiler needs to know of a config.
import type * as TS from "typescript";
import type { TypeScript } from "../typescript.js";

const NO_INPUTS = [18002, 18003];

function parse(ts: TypeScript, path: string): TS.ParsedCommandLine | undefined {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return ts.getParsedCommandLineOfConfigFile(path, undefined, host);
}

/** All that this compiler finds wrong, such as an option that it does not know. */
export function compilerErrorsIn(ts: TypeScript, configPath: string): TS.Diagnostic[] {
  const config = parse(ts, configPath);
  return config ? ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => !NO_INPUTS.includes(code)) : [];
}

/** The folders whose new files join a project. */
export function includedFolders(ts: TypeScript, configPath: string): { path: string; isRecursive: boolean }[] {
  const folders = parse(ts, configPath)?.wildcardDirectories ?? {};
  return Object.entries(folders).map(([path, flags]) => ({ path, isRecursive: !!flags }));
}
