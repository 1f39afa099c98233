/** `.js`, `.d.ts` and anything under `node_modules` are never rewritten. */
export function isRewritable(fileName: string): boolean {
  const isDeclaration = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(fileName);
  return /\.(?:[cm]?ts|tsx)$/.test(fileName) && !isDeclaration && !/(?:^|[\\/])node_modules[\\/]/.test(fileName);
}
