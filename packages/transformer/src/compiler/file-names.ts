export const COMPONENT_NAME = /\.(?:vue|svelte|astro)$/;

/** TypeScript that is no declaration file. */
export function isSource(fileName: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(fileName) && !isDeclaration(fileName);
}

export function isDeclaration(fileName: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(fileName);
}

export function isInstalled(fileName: string): boolean {
  return /(?:^|[\\/])node_modules[\\/]/.test(fileName);
}

/** `.js`, `.d.ts` and anything under `node_modules` are never rewritten. */
export function isRewritable(fileName: string): boolean {
  return isSource(fileName) && !isInstalled(fileName);
}
