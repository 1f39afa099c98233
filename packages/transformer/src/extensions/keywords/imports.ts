// Reads import declarations from tokens, as keywords must be known before the file can be parsed.
import { splitAtCommas, type Token } from "../../syntax/tokens.js";
import type { KeywordImport } from "../../syntax/vocabulary.js";
import type { Span } from "../../text/code.js";

export interface ImportedName {
  readonly local: Token;
  readonly exported: string;
}

export interface Import extends Omit<KeywordImport, "attribute" | "keywords"> {
  readonly names: readonly ImportedName[];
  readonly namespace: Token | undefined;
  readonly attribute: Span | undefined;
}

function keywordAttribute(source: string, specifier: Token, word?: Token, braces?: Token): Span | undefined {
  if (word?.text !== "with" || braces?.text !== "{") return undefined;
  const plain = (token: Token): string => source.slice(token.start, token.end).replace(/["']/g, "");
  const attributes = splitAtCommas(braces.children).filter((part) => part.length > 0);
  const index = attributes.findIndex((part) => part.map(plain).join("") === "type:keyword");
  if (index < 0) return undefined;
  if (attributes.length === 1) return { start: specifier.end, end: braces.end };
  return { start: attributes[index][0].start, end: attributes[index + 1]?.[0].start ?? braces.end - 1 };
}

function namesIn(source: string, clause: readonly Token[]): ImportedName[] {
  if (clause[0]?.text === "type" && clause.length > 1 && clause[1].text !== ",") return [];
  const named = splitAtCommas(clause.find((token) => token.text === "{")?.children ?? [])
    .filter((part) => part.length === 1 || part.length === 3)
    .map((part) => ({ local: part.at(-1)!, exported: source.slice(part[0].start, part[0].end).replace(/["']/g, "") }));
  return clause[0]?.kind === "word" ? [{ local: clause[0], exported: "default" }, ...named] : named;
}

/** The imports among a file's top-level tokens, and the re-exports, which bind no names. */
export function importsOf(source: string, tokens: readonly Token[]): Import[] {
  const imports: Import[] = [];
  tokens.forEach((word, index) => {
    if (word.text !== "import" && word.text !== "export") return;
    // The longest clause is `name, * as other`.
    const ahead = tokens.slice(index + 1, index + 11);
    const from = ahead.findIndex((token, i) => token.text === "from" && ahead[i + 1]?.kind === "literal");
    const clause = ahead.slice(0, Math.max(0, from));
    if (from < 0 || clause.some((token) => /^(?:[;(.=]|import|export)$/.test(token.text))) return;
    const [literal, withWord, braces] = ahead.slice(from + 1);
    const quoted = source.slice(literal.start, literal.end);
    const attribute = keywordAttribute(source, literal, withWord, braces);
    const isImport = word.text === "import";
    imports.push({
      quoted,
      specifier: quoted.slice(1, -1),
      names: isImport ? namesIn(source, clause) : [],
      namespace: isImport ? clause.find((token) => token.text === "*") : undefined,
      attribute,
      end: attribute ? braces.end : literal.end,
    });
  });
  return imports;
}
