// Hover and signature help.
import type * as TS from "typescript";
import type {
  Hover,
  HoverParams,
  MarkupContent,
  SignatureHelp,
  SignatureHelpParams,
} from "vscode-languageserver-protocol";
import { keywordHelpAt, usersCallAt } from "../editor/core/calls.js";
import type { Document } from "../editor/core/document.js";
import type { Sign } from "../editor/core/form-spans.js";
import { Names } from "../editor/core/names.js";
import { textSpanOf } from "../editor/core/projection.js";
import { callOf, pageOfSign, signAt } from "../editor/core/signs.js";
import { askAt, type Context, documentOf, type Handlers, markup, textOf, withSugar } from "./feature.js";
import { exactRange, fileNameOf, rulersOf } from "./positions.js";

const HOVER = "textDocument/hover";

/** The result in a heading such as `function f<number>(xs: number[]): R` or `(property) f: <number>(n: number) => R`. */
function resultIn({ ts }: Context, heading: string): string | undefined {
  const start = heading.slice(1).search(/[<(]/) + 1;
  // A reference to a type and a call signature are what the parser accepts for the two halves.
  const firstType = (text: string): TS.TypeNode | undefined => {
    const [alias] = ts.createSourceFile("hover.ts", `type T = ${text}`, ts.ScriptTarget.Latest, true).statements;
    return (alias as TS.TypeAliasDeclaration).type;
  };
  const typeArguments = heading[start] === "<" ? firstType(`f${heading.slice(start)}`)!.getText().length - 1 : 0;
  const signature = firstType(`{${heading.slice(start + typeArguments)}}`);
  const [member] = start > 0 && signature && ts.isTypeLiteralNode(signature) ? signature.members : [];
  return member && ts.isCallSignatureDeclaration(member) ? member.type?.getText() : undefined;
}

/** What a keyword gives where it stands. The protocol has no question for that but a hover on what the view calls. */
async function resultOf(
  context: Context,
  document: Document,
  params: HoverParams,
  sign: Sign,
): Promise<string | undefined> {
  const callee = callOf(context, document, sign)?.expression;
  const hover = await askAt<Hover>(context, HOVER, params, document, callee && callee.end - 1);
  const heading = (hover?.contents as MarkupContent | undefined)?.value.replace(/^```\w*\n|\n```[^]*/g, "");
  return heading && resultIn(context, heading);
}

async function onSign(context: Context, document: Document, params: HoverParams, sign: Sign): Promise<Hover> {
  const formats = context.editor.textDocument?.hover?.contentFormat;
  const page = pageOfSign(context, document, sign, await resultOf(context, document, params, sign));
  const heading = textOf(page.displayParts);
  const fenced = formats?.includes("markdown") ? `\`\`\`typescript\n${heading}\n\`\`\`` : heading;
  const range = rulersOf(document).source.rangeOf(textSpanOf(sign));
  return { contents: markup(`${fenced}\n${textOf(page.documentation)}`, formats), range };
}

async function hoverIn(context: Context, document: Document, params: HoverParams): Promise<Hover | null> {
  const position = rulersOf(document).source.offsetAt(params.position);
  const sign = signAt(document, position);
  if (sign) return onSign(context, document, params, sign);
  const hover = await askAt<Hover>(context, HOVER, params, document, document.projection.cursorAt(position));
  const range = hover?.range && exactRange(document, hover.range);
  return range ? { ...hover, range } : null;
}

async function hover(context: Context, params: HoverParams): Promise<Hover | null> {
  const document = documentOf(context, params);
  const found = await (document ? hoverIn(context, document, params) : context.ask<Hover>(HOVER, params));
  if (!found) return null;
  const contents = found.contents as MarkupContent;
  const value = new Names(context.documents, fileNameOf(params.textDocument.uri)).shown(contents.value);
  return { contents: { ...contents, value }, range: found.range };
}

async function signatureHelp(
  context: Context,
  document: Document,
  params: SignatureHelpParams,
  method: string,
): Promise<SignatureHelp | null> {
  const position = rulersOf(document).source.offsetAt(params.position);
  const call = usersCallAt(context, document, position);
  const keyword = keywordHelpAt(context, document, position, call);
  if (!keyword) return askAt(context, method, params, document, call?.offset);
  const formats = context.editor.textDocument?.signatureHelp?.signatureInformation?.documentationFormat;
  const { spelling, argument, documentation } = keyword;
  const signature = { label: `${spelling}(${argument})`, parameters: [{ label: argument }] };
  const signatures = [{ ...signature, documentation: markup(textOf(documentation), formats) }];
  return { signatures, activeSignature: 0, activeParameter: 0 };
}

export const explanations: Handlers = {
  [HOVER]: { answer: hover },
  "textDocument/signatureHelp": withSugar(signatureHelp),
};
