// Comments in awkward places, and directives: the comments that tools read. A directive is written on code that holds
// its name as a string, by which `misplacedIn` finds that code again in the output.
import { both, either, ended, typed } from "./code.mjs";
import { inArrow } from "./scope.mjs";
import { statements } from "./statements.mjs";
import { value } from "./values.mjs";

/** The function may have been saved in a variable. */
const onCall = (name) => (after) => new RegExp(`^[\\s(]*[\\w$]+\\("${name}"`).test(after);

function onIf(text) {
  // One regular expression in the programs holds a parenthesis.
  const after = text.replaceAll("/[)|>]/", "/./");
  const start = /^\s*if \(/.exec(after);
  if (!start) return false;
  let end = start[0].length;
  for (let depth = 1; depth > 0 && end < after.length; end++) depth += { "(": 1, ")": -1 }[after[end]] ?? 0;
  return /^\s*\{\s*mark\("else"/.test(after.slice(end));
}

/** Each directive's text, and whether the text after it starts with its code. */
const DIRECTIVES = {
  pure: ["/* @__PURE__ */", onCall("pure")],
  next: ["/* istanbul ignore next */", onCall("next")],
  chunk: ["/* webpackIgnore: true */", onCall("chunk")],
  else: ["/* istanbul ignore else */", onIf],
  quiet: ["/* @__NO_SIDE_EFFECTS__ */", (after) => /^\s*function [\w$]+\([\w$]+ = "quiet"/.test(after)],
  error: ["// @ts-expect-error", (after) => /^[ \t]*\n\s*[^\n]*\("error"/.test(after)],
};

/** What is wrong with the directives in the output for one program. A block that is copied has them in each copy. */
export function misplacedIn(output) {
  return Object.entries(DIRECTIVES).flatMap(([name, [comment, isOnItsCode]]) => {
    const [, ...rests] = output.split(comment);
    const strays = rests.filter((_, index) => !isOnItsCode(rests.slice(index).join(comment)));
    if (strays.length > 0) return [`${comment} stands before ${JSON.stringify(strays[0].slice(0, 60))}`];
    const places = output.split(`"${name}"`).length - 1;
    return places === rests.length ? [] : [`${comment} is there ${rests.length} times, and its code ${places} times`];
  });
}

function marked(name, operand, gap = " ") {
  return both`${typed(DIRECTIVES[name][0] + gap)}mark("${name}", ${operand})`;
}

/** A call with a directive in front, as the whole of a statement or of a block. */
export function directed(g, scope) {
  return marked(g.of(["pure", "pure", "next"]), value(g, scope));
}

/** The line that an error is expected in has no sugar, so it stays one line. */
function expectedError(g, scope) {
  return marked("error", g.of(scope.reads), "\n");
}

export function quietFunction(g, scope, name) {
  const comment = typed(scope.isKeyword ? "" : `${DIRECTIVES.quiet[0]} `);
  const first = scope.isKeyword ? 0 : '"quiet"';
  return both`${comment}function ${name}(x = ${first}) { return [x]; }\nt(0, ${name}(${value(g, scope)}))`;
}

/** A keyword's own comments are not pasted, so it gets no directives. */
const directive = (weight, write) => [weight, (g, scope) => !scope.isKeyword && write(g, scope)];

export function commentedValues() {
  return {
    noted: [2, (g, s) => both`(${typed(g.of(["// note\n", "/* note */"]))}${value(g, s)}${typed(" // note\n")})`],
    pure: directive(3, (g, s) => marked("pure", value(g, s))),
    // A coverage hint is about the largest expression that starts after it.
    ignored: directive(1, (g, s) => both`(${marked("next", value(g, s))})`),
    expected: directive(1, (g, s) => both`[\n${expectedError(g, s)},\n${value(g, s)}]`),
    imported: directive(1, (g, s) =>
      either(both`(typeof (() => import(${marked("chunk", value(g, inArrow(s)))})))`, '"function"'),
    ),
  };
}

export function commentedStatements() {
  return {
    trailed: [1, (g, s) => both`t(0, ${value(g, s)}); // note\n`],
    directedStatement: directive(1, (g, s) => ended(directed(g, s), s)),
    expectedStatement: directive(1, (g, s) => both`\n${ended(expectedError(g, s), s)}`),
    uncovered: directive(2, (g, s) => {
      const comment = typed(DIRECTIVES.else[0] + g.of(["\n", " "]));
      return both`${comment}if (${value(g, s)}) { mark("else");\n${statements(g, s)}}\n`;
    }),
  };
}
