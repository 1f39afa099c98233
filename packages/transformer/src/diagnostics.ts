import type { Span } from "./text/code.js";

/** A replacement for a span of the source. */
export interface Edit extends Span {
  readonly text: string;
}

/** One way to mend the text, for an editor to offer. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** An error at a span of the source. Codes from 71001 on are ours, and the others are TypeScript's. */
export interface Problem extends Span {
  readonly code: number;
  readonly message: string;
  readonly fixes?: readonly Fix[];
}

/** How deep forms may nest. Beyond about twice this, TypeScript's checker runs out of stack. */
export const NESTING_LIMIT = 100;

type Report<A extends unknown[]> = ((span: Span, ...details: A) => Problem) & { readonly code: number };

function entry<A extends unknown[]>(code: number, describe: (...details: A) => string): Report<A> {
  const report = ({ start, end }: Span, ...details: A): Problem => ({
    code,
    start,
    end,
    message: describe(...details),
  });
  return Object.assign(report, { code });
}

export function withFixes(problem: Problem, ...fixes: Fix[]): Problem {
  return { ...problem, fixes };
}

export function replacing({ start, end }: Span, text: string): Fix {
  return { title: `Write '${text}'`, edits: [{ start, end, text }] };
}

/** Every error of ours. A code keeps its meaning for good, and docs/diagnostics.md explains each. */
export const errors = {
  // Reading forms
  unclosedBlock: entry(
    71001,
    (closer: string, needsList: boolean) =>
      `This block is not closed. End it with '${closer}'${needsList ? ", followed by the list" : ""}.`,
  ),
  missingList: entry(
    71002,
    (form: string) =>
      `'${form}' needs a list here. Write a name, a call, an array, a range, or any other expression in parentheses.`,
  ),
  ambiguousAngle: entry(
    71003,
    (readings: readonly string[]) =>
      `More than one '>' could close this block. Use braces, or add parentheses to choose: ${readings.map((reading) => `'${reading}'`).join(" or ")}.`,
  ),
  nestedAngle: entry(
    71004,
    () =>
      "The nesting of an angle form directly inside an angle block needs parentheses. Put it in parentheses, or use braces.",
  ),
  bangBeforeIn: entry(
    71005,
    () =>
      "A formatter would turn '!in!' into a non-null assertion and flip its meaning. Write 'not in!' to negate, or 'x! in!' to assert.",
  ),
  operatorAfterList: entry(
    71006,
    (operator: string) =>
      `The list of 'in!' ends before '${operator}'. Put parentheses around the whole list, or around the 'in!' test.`,
  ),
  commaList: entry(71007, (array: string) => `Parentheses with commas do not make a list. Write ${array}.`),
  strayRange: entry(
    71008,
    () =>
      "A range can be written only where a list is, as in 'x in! 1..6' or 'for (const n of 1..6)'. Elsewhere write 'map {} 1..6' for an array, or 'range(1, 6)' from sugarloop/runtime.",
  ),
  unfinishedRange: entry(71009, () => "This range has no end. Write one after '..', as in '1..n'."),
  misplacedJunction: entry(
    71010,
    (word: string) =>
      `'${word} of' must stand on one side of a comparison, or on the left of 'in' or 'in!', as in '${word} of xs > 0'. For any other test, write '${word} { … } xs'.`,
  ),
  argumentCount: entry(71011, (word: string, shape: string) => `'${word}' is written '${shape}'.`),
  tooDeep: entry(
    71012,
    () =>
      `The nesting here is too deep: forms nest at most ${NESTING_LIMIT} levels. Move the inner part into a function or a variable.`,
  ),
  notAssignable: entry(71013, () => "A form gives a value, which cannot be assigned to. Assign to a variable instead."),
  unreadable: entry(
    71014,
    () => "It is not clear whether this is a form or plain TypeScript. Put the form in parentheses, or rename this.",
  ),
  membershipInFor: entry(71015, () => "'in!' is a test, not a loop. Write 'of' to loop over a list's members."),
  unknownKeyword: entry(71016, (word: string, meant: readonly string[]) =>
    meant.length > 0
      ? `'${word}' is not a keyword. Write ${meant.map((name) => `'${name}'`).join(" or ")}.`
      : `'|>' must be followed by a keyword that takes a list, as in '|> map { … }'.${word && ` To use '${word}' here, tag its function with /** @keyword */, or call it with the list.`}`,
  ),
  missingBlock: entry(
    71017,
    (word: string, ways: readonly string[]) =>
      `'${word}' needs a block here. Write ${ways.map((way) => `'${way}'`).join(" or ")}.`,
  ),
  ambiguousPipeline: entry(
    71018,
    (readings: readonly string[]) =>
      `It is not clear where this pipeline's list starts. Add parentheses to choose: ${readings.map((reading) => `'${reading}'`).join(" or ")}.`,
  ),
  onlyInPipeline: entry(
    71019,
    (word: string, shape: string) => `'${word}' takes no block, and stands only in a pipeline. Write '${shape}'.`,
  ),

  // Blocks
  blockWithoutValue: entry(
    71020,
    (word: string, advice: string) => `The block of '${word}' must give a value. ${advice}`,
  ),
  varInBlock: entry(71021, () => "'var' cannot be used in a block. Write 'let' or 'const'."),
  jumpOutOfBlock: entry(
    71022,
    (jump: string) =>
      `'${jump}' cannot leave this block. End the block with its value, or write '{ x => { … return value } }'.`,
  ),
  jumpOutOfWith: entry(
    71023,
    (jump: string) =>
      `'${jump}' can leave a 'with' only where the 'with' is a statement, an initialiser or the operand of 'return'. Assign it to a variable first.`,
  ),
  tooManyParameters: entry(
    71024,
    (word: string, most: number) =>
      `The block of '${word}' is given ${most === 1 ? "one value" : `${most} values`}. Remove the other parameters.`,
  ),
  misplacedSuspension: entry(
    71025,
    (operator: string) =>
      `'${operator}' belongs to the function around this form. Make that function ${operator === "await" ? "'async'" : "a generator ('function*')"}.`,
  ),
  arrowWithMore: entry(
    71026,
    () => "An arrow that names the parameters must be the whole block. Write '{ x => { …; return value } }'.",
  ),
  objectNeedsBraces: entry(
    71027,
    () => "These are the block's own braces. To give an object, double them: '{ { id: _ } }'.",
  ),
  parametersNeedParentheses: entry(
    71028,
    (mended: string) => `Several parameters need parentheses. Write '${mended} =>'.`,
  ),
  keyAsComparison: entry(
    71029,
    () => "The block of 'sort' compares two items, '$a' and '$b'. To sort by a value of each item, write 'sortBy'.",
  ),

  // Types
  notAList: entry(71030, (list: string, fault: string | undefined, ways: readonly string[], hint: string) =>
    fault
      ? `'${list}' ${fault}, which is not a list. Write ${ways.map((way) => `'${way}'`).join(" or ")}.${hint}`
      : `'${list}' is not a list. Give an array, another iterable or a range.${hint}`,
  ),
  objectAsList: entry(
    71031,
    (list: string) =>
      `'in!' cannot tell whether to search this object's keys or its values. Write 'Object.keys(${list})' or 'Object.values(${list})', or declare it 'as const'.`,
  ),
  neverAMember: entry(
    71032,
    (needle: string, types: string) =>
      `'${needle}' can never be a member of this list${types}. Convert it, or widen the type of one side.`,
  ),
  functionAsTest: entry(
    71033,
    (call: string) =>
      `This is a function, so as a test it always passes, and as a key it never differs. Call it: '${call}'.`,
  ),
  promiseAsTest: entry(
    71034,
    (awaited: string) => `This test is a promise, so it always passes. Write '${awaited}' in an async function.`,
  ),
  wrongBlockValue: entry(
    71035,
    (word: string, given: string, wanted: string) =>
      `The block of '${word}' gives a value of type ${given}, which is not assignable to type ${wanted}. Convert the value${word === "fold" ? ", or give the seed a wider type with 'as'" : ""}.`,
  ),
  mapsBothWays: entry(
    71036,
    (list: string) =>
      `This object maps a number to a name and back, as a numeric enum does, so 'in!' would not count the name as a value. Write 'Object.values(${list})'.`,
  ),

  // Users' keywords
  untaggedKeyword: entry(
    71040,
    (name: string) =>
      `'${name}' is not a keyword. Tag the function with /** @keyword */, or import it without { type: "keyword" }.`,
  ),
  missingKeywordImport: entry(
    71041,
    (name: string, statement: string) => `'${name}' takes a block only when imported as a keyword. Write: ${statement}`,
  ),
  suspensionNeedsInlining: entry(
    71042,
    (operator: string, word: string, reason: string) =>
      `'${operator}' in a block needs '${word}' inlined, but ${reason}. Move the '${operator}' out of the block, or change the keyword.`,
  ),
  hiddenKeyword: entry(71043, (name: string) => `A variable hides the keyword '${name}' here. Rename the variable.`),
  keywordNamespace: entry(
    71044,
    () => `Keywords are imported by name. Write: import { name } from "…" with { type: "keyword" }.`,
  ),
  suspensionInComparison: entry(
    71045,
    (operator: string) =>
      `The block of 'sort' cannot ${operator}. Write 'sortBy', whose block runs once for each item, and can.`,
  ),

  // Declarators
  declaratorExpected: entry(71050, (word: string, wanted: string) => `'${word}' expects ${wanted} here.`),
  declaratorRefused: entry(71051, (message: string) => message),
  declaratorThrew: entry(
    71052,
    (module: string, reason: string) =>
      `The declarator '${module}' threw: ${reason}. Mend that module, or have it call reader.error for text that it refuses.`,
  ),
  declaratorInvalid: entry(
    71053,
    (module: string, reason: string) =>
      `The declarator '${module}' gave invalid TypeScript here: ${reason} Mend its template.`,
  ),
  endlessExpansion: entry(
    71054,
    (module: string) =>
      `The declarator '${module}' expands without end, or its nesting passes ${NESTING_LIMIT} levels. Make sure that what it gives does not use it again for ever.`,
  ),
  declaratorNotLoaded: entry(
    71055,
    (module: string, reason: string) =>
      `The declarator '${module}' could not be loaded: ${reason}. In "declarators", name a JavaScript module by its path from tsconfig.json.`,
  ),

  // Set-up
  unknownOption: entry(
    71060,
    (name: string, known: readonly string[]) =>
      `The sugarloop plugin has no option '${name}'. Remove it, or use one of: ${known.join(", ")}.`,
  ),
  badOption: entry(71061, (name: string, wanted: string) => `The sugarloop option '${name}' must be ${wanted}.`),
  missingTransformProgram: entry(
    71062,
    () =>
      `The sugarloop entry in tsconfig.json needs "transformProgram": true. Add it: without it, 'x in! xs' would compile as 'x in !xs'.`,
  ),
  runtimeNeedsModule: entry(
    71063,
    () =>
      "This form needs the sugarloop runtime, which a build without modules cannot import. Give the list a known type, or move the form into a statement.",
  ),
  laterProgramTransformer: entry(
    71064,
    (name: string) =>
      `The program transformer '${name}' would replace the program that sugarloop compiles. List it before sugarloop in "plugins".`,
  ),
  installedSugar: entry(
    71065,
    () =>
      "This file has sugar, but installed packages are never compiled. Build the package before it is published, or link to its source from outside node_modules.",
  ),
  sugarInComponent: entry(
    71066,
    (extension: string) =>
      `Sugar is not compiled in a ${extension} file. Move this code to a .ts file, and import it from there.`,
  ),
} as const;

/** Legal text that is seldom meant. Only an editor and ESLint show these, and docs/warnings.md explains each. */
export const warnings = {
  methodOnList: entry(
    71070,
    (method: string) =>
      `'.${method}(…)' applies to the list that goes in, not to the result. Put parentheses around the form to apply it to the result, or around the list if this is meant.`,
  ),
  functionAsValue: entry(
    71071,
    (call: string) => `This gives the function itself for every item. To call it, write '${call}'.`,
  ),
  voidTest: entry(
    71072,
    (word: string) =>
      `This gives no value, so the test of '${word}' never passes. Give a condition, or write 'each' to run the block for every item.`,
  ),
  unorderedKey: entry(71073, (word: string, isMissing: boolean) =>
    isMissing
      ? `This key may be missing, and '${word}' cannot compare a missing key with '<'. Give a default with '??', or leave those items out first.`
      : `This key is a plain object, and '<' finds all of those equal, so '${word}' gives the first item. Compare one of its properties.`,
  ),
  impossibleMember: entry(
    71074,
    (needle: string, literal: string) => `'${needle}' can never be ${literal}. Correct it, or remove it.`,
  ),
} as const;
