// typescript-eslint, and the copies of its own dependencies that it uses.
import { createRequire } from "node:module";
import type * as TS from "typescript";
import tseslint from "typescript-eslint";
import type { TypeScript } from "../../typescript.js";
import type { Node } from "../estree/nodes.js";

export interface ParserOptions {
  readonly filePath?: string;
  readonly [option: string]: unknown;
}

interface NodeMap<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
}

export interface Parsed {
  ast: Node & { tokens: Node[]; comments: Node[] };
  scopeManager: ScopeManager;
  services: {
    program: TS.Program | null;
    esTreeNodeToTSNodeMap: WeakMap<Node, TS.Node>;
    tsNodeToESTreeNodeMap: NodeMap<TS.Node, Node>;
  };
  visitorKeys: Record<string, readonly string[]>;
}

export interface ScopeManager {
  getDeclaredVariables(node: Node): { defs: unknown[]; identifiers: unknown[]; eslintUsed: boolean }[];
}

const fromLinter = createRequire(require.resolve("typescript-eslint"));
const fromParser = createRequire(fromLinter.resolve("@typescript-eslint/parser"));

export const ts = fromParser("typescript") as TypeScript;

export const { analyze } = fromParser("@typescript-eslint/scope-manager") as {
  analyze: (ast: Node, options: object) => ScopeManager;
};

export const stockParser = tseslint.parser as unknown as {
  meta: { version: string };
  parseForESLint(text: string, options: ParserOptions): Parsed;
};
