// Statements, each with room for sugar in its head and in its body.
import { atLeast, both, either, ended, followed, leading, Level, typed } from "./code.mjs";
import { commentedStatements, quietFunction } from "./comments.mjs";
import { array, range, withParts } from "./forms.mjs";
import { declaring, freshName, hiding, inFunction } from "./scope.mjs";
import { builtIn, collected, keyword, TESTS } from "./stages.mjs";
import { writtenStatement } from "./users-keywords.mjs";
import { binding, classTail, target, value } from "./values.mjs";

const sorts = {};

const NAMED_BY_PLACE = ["() => 1", "function () {}", "function inner() {}", "(() => 1)"];

/** Any number of statements, with the `scope` that follows them. */
export function statements(g, scope) {
  return g.make((sorts.statements ??= statementsSort()), scope);
}

export function body(g, scope) {
  const steps = statements(g, scope);
  return scope.returns ? both`\n${steps}${ended(both`return ${value(g, steps.scope)}`, scope)}` : both`\n${steps}`;
}

function statement(g, scope) {
  return g.make((sorts.statement ??= statementSort()), scope);
}

function braced(g, scope) {
  return both`{\n${statements(g, scope)}}\n`;
}

/** The body of an `if` or a loop. Without braces, there is no place yet for the statements that sugar needs. */
function nested(g, scope) {
  return g.oneIn(2) ? braced(g, scope) : statement(g, scope);
}

/** A variable that its own form's blocks, through a function, try to read before it is set. */
function watchedDeclaration(g, scope, name) {
  const peek = freshName(g);
  const start = `function ${peek}() { try { return t(0, ${name}); } catch { return t(0, "unset"); } }`;
  const parameter = g.of([name, "item", "i", "_"]);
  const arrow = `${parameter} => (${peek}(), ${parameter})`;
  const word = g.of([...TESTS, "sum", "max", "countBy", "map", "grep"]);
  const form = builtIn(g, word, undefined, either(`{ ${arrow} }`, arrow), both`[0, 1, 2]`);
  const given = /^(?:map|grep)$/.test(word) ? collected(form) : form;
  return both`${start}\n${g.of(["const", "let"])} ${name}${typed(": any")} = ${given};\n${peek}()`;
}

/** A form, alone or negated, as what is returned. */
function returnedForm(g, scope) {
  const form = keyword(g, scope, g.of(TESTS));
  return ended(both`return ${g.of(["", "", "!"])}${atLeast(Level.Unary, form)}`, scope);
}

/** A declaration, and the scope after it. */
export function declaration(g, scope) {
  const name = freshName(g);
  const any = typed(": any");
  const variables = [
    () => [both`let ${name}${any} = ${value(g, scope)}`, declaring(scope, name)],
    () => [both`${scope.hoists ? "var" : "let"} ${name}${any} = ${value(g, scope)}`, declaring(scope, name)],
    () => [both`const ${name} = ${value(g, scope)}`, declaring(scope, name, false)],
    () => {
      const [second, inner] = [freshName(g), declaring(scope, name)];
      return [
        both`let ${name}${any} = ${value(g, scope)}, ${second}${any} = ${value(g, inner)}`,
        declaring(inner, second),
      ];
    },
    () => [both`const ${name} = ${array(g, scope)}`, { ...scope, arrays: [name, ...scope.arrays] }],
    () => {
      const [shape, source, inner] = binding(g, scope);
      return [both`const ${shape}${any} = ${source}`, inner];
    },
    () => [both`const { ${name} = ${value(g, scope)} }${any} = {}`, declaring(scope, name, false)],
    () => [both`const ${name} = ${g.of(NAMED_BY_PLACE)};\nnamed(${name}.name)`, scope],
    () => {
      const [read, written] = [g.of(scope.reads), g.of(scope.writes)];
      const members = `get p() { return ${read}; }, set p(next) { ${written} = next; }, m() { return ${read}; }`;
      const use = g.of([`keep(() => [${name}.p, ${name}.m()])`, `t(0, ${name}.p++)`, `t(0, ${name}.m())`]);
      return [both`const ${name} = { ${members} };\n${use}`, scope];
    },
  ];
  const others = [
    () => {
      const { subject, steps, sugar } = withParts(g, scope);
      const plain = both`const ${name} = ${subject}; { let _ = ${name}; ${steps} }`;
      return [either(`const ${name} = ${sugar}`, plain), declaring(scope, name, false)];
    },
    () => [both`class ${name} ${classTail(g, scope)}\nuse(${name})`, scope],
    () => [both`t(0, ${name}());\nfunction ${name}() {${body(g, inFunction(scope, ["arguments.length"]))}}`, scope],
    () => [quietFunction(g, scope, name), scope],
    () => [watchedDeclaration(g, scope, name), declaring(scope, name, false)],
  ];
  return g.of(scope.avoids?.has("class") ? variables : [...variables, ...others])();
}

function statementsSort() {
  const then = (first, rest) => ({ ...followed(first, rest), scope: rest.scope });
  const one = (g, scope) => ({ ...statement(g.larger(1.6), scope), scope });
  return {
    name: "statements",
    holders: { statement: "one" },
    leaves: { none: [1, (g, scope) => ({ ...both``, scope })], only: [4, one] },
    branches: {
      one: [4, one],
      more: [3, (g, s) => then(statement(g.larger(1.6), s), statements(g, s))],
      declare: [
        2,
        (g, s) => {
          const [code, inner] = declaration(g.larger(1.6), s);
          return then(ended(code, s), statements(g, inner));
        },
      ],
    },
  };
}

/** A loop, labelled at times. `write` is given the scope of the body. */
export function loop(weight, write) {
  return [
    weight,
    (g, scope) => {
      const label = g.oneIn(2) ? freshName(g) : undefined;
      const jumps = [...(label ? [`continue ${label}`, `break ${label}`] : []), "continue", "break", ...scope.jumps];
      return both`${label ? `${label}: ` : ""}${write(g, scope, { ...scope, jumps })}`;
    },
  ];
}

/** `more()` is true only a few times in a row. */
function condition(g, scope) {
  return g.oneIn(2) ? both`more() && (${value(g, scope)})` : both`more(${value(g, scope)})`;
}

/** The plain text ends a generator early by throwing, which no `catch` may stop. */
export function caught(g, scope, write = statements) {
  const name = freshName(g);
  const start = both`${either("", `passOn(${name});`)}t(0, ${name});`;
  return both`catch (${name}) { ${start}\n${write(g, scope)}}\n`;
}

function statementSort() {
  const jump = (g, s) => s.jumps.length > 0 && ended(both`${g.of(s.jumps)}`, s);
  const leaves = {
    note: [3, (g, s) => ended(both`t(${g.pick(10)}, ${g.of(s.reads)})`, s)],
    step: [2, (g, s) => ended(both`${g.of(s.writes)}++`, s)],
    capture: [1, (g, s) => ended(both`keep(() => ${g.of(s.reads)})`, s)],
    jump: [4, jump],
    leave: [1, (g, s) => s.returns && ended(both`return ${g.of(s.reads)}`, s)],
  };
  const branches = {
    ...commentedStatements(),
    writtenStatement: [3, writtenStatement],
    show: [8, (g, s) => ended(both`t(0, ${value(g, s)})`, s)],
    expression: [10, (g, s) => ended(leading(value(g, s)), s)],
    if: [3, (g, s) => both`if (${value(g, s)}) ${nested(g, s)}`],
    else: [3, (g, s) => both`if (${value(g, s)}) ${braced(g, s)}else ${nested(g, s)}`],
    elseIf: [1, (g, s) => both`if (${value(g, s)}) ${nested(g, s)}else if (${value(g, s)}) ${nested(g, s)}`],
    jumpIf: [5, (g, s) => s.jumps.length > 0 && both`if (${value(g, s)}) ${jump(g, s)}`],
    return: [2, (g, s) => s.returns && ended(both`return ${value(g, s)}`, s)],
    returnForm: [2, (g, s) => s.returns && returnedForm(g, s)],
    throw: [1, (g, s) => ended(both`throw ${value(g, s)}`, s)],
    while: loop(2, (g, s, inner) => both`while (${condition(g, s)}) ${nested(g, inner)}`),
    do: loop(2, (g, s, inner) => ended(both`do ${nested(g, inner)}while (${condition(g, s)})`, s)),
    for: loop(4, (g, s, inner) => {
      const name = freshName(g);
      const head = declaring(s, name);
      const start = both`let ${name}${typed(": any")} = (${value(g, s)})`;
      const update = g.oneIn(2) ? both`${name}++, ${value(g, head)}` : both`${name}++`;
      return both`for (${start}; ${condition(g, head)}; ${update}) ${nested(g, declaring(inner, name))}`;
    }),
    forDeclared: loop(2, (g, s, inner) => {
      const [name, kind] = [freshName(g), g.of(["let", "const", s.hoists ? "var" : "let"])];
      const head = declaring(s, name, kind !== "const");
      const start = both`${kind} ${name}${typed(": any")} = (${value(g, s)}), ${freshName(g)} = (${value(g, head)})`;
      return both`for (${start}; more(); keep(() => ${name})) ${nested(g, declaring(inner, name, kind !== "const"))}`;
    }),
    comment: [1, (g, s) => both`${typed(g.of(["/* before */ ", "// before\n"]))}if (${value(g, s)}) ${braced(g, s)}`],
    forExpression: loop(1, (g, s, inner) => both`for ((${value(g, s)}); more(); ${value(g, s)}) ${nested(g, inner)}`),
    forOf: loop(3, (g, s, inner) => {
      const name = freshName(g);
      const items = g.oneIn(2) ? both`loudly(...${array(g, s)})` : array(g, s);
      const start = s.awaits && g.oneIn(3) ? either("for await", "for") : "for";
      return both`${start} (const ${name} of ${items}) { tick();\n${statements(g, declaring(inner, name, false))}}\n`;
    }),
    forRange: loop(3, (g, s, inner) => {
      const [name, kind, bounds] = [freshName(g), g.of(["const", "let", s.hoists ? "var" : "let", ""]), range(g, s)];
      const start = s.awaits && g.oneIn(4) ? either("for await", "for") : "for";
      const head = both`${kind ? `${kind} ${name}` : target(g, s)} of ${g.oneIn(4) ? bounds : either(bounds.bare, bounds)}`;
      return both`${start} (${head}) ${nested(g, kind ? declaring(inner, name, kind !== "const") : inner)}`;
    }),
    forPattern: loop(1, (g, s, inner) => {
      const [shape, source, { reads }] = binding(g, s);
      return both`for (const ${shape} of [${source}]${typed(" as any")}) ${nested(g, { ...inner, reads })}`;
    }),
    forTarget: loop(1, (g, s, inner) => both`for (${target(g, s)} of [1, ${value(g, s)}]) ${nested(g, inner)}`),
    forIn: loop(1, (g, s, inner) => {
      const name = freshName(g);
      return both`for (const ${name} in ${array(g, s)}) ${nested(g, declaring(inner, name, false))}`;
    }),
    switch: [
      3,
      (g, s) => {
        const inner = { ...s, jumps: ["break", "break", ...s.jumps] };
        const subject = g.oneIn(2) ? both`!${value(g, s, Infinity)}` : value(g, s);
        const fallback = g.pick(4);
        const head = (index) => (index === fallback ? "default" : both`case ${value(g, s)}`);
        // Without the `;`, TypeScript reads `case (a): const {` as the start of an arrow, sugar or not.
        const clauses = [0, 1, 2].map((index) => both`${head(index)}:;\n${statements(g, inner)}`);
        return both`switch (${subject}) {\n${clauses[0]}${clauses[1]}${clauses[2]}}\n`;
      },
    ],
    catch: [2, (g, s) => both`try ${braced(g, s)}${caught(g, s)}`],
    finally: [2, (g, s) => both`try ${braced(g, s)}${g.oneIn(3) ? caught(g, s) : ""}finally ${braced(g, s)}`],
    label: [
      1,
      (g, s) => {
        const label = freshName(g);
        return both`${label}: ${braced(g, { ...s, jumps: [`break ${label}`, ...s.jumps] })}`;
      },
    ],
    shadow: [
      1,
      (g, s) => {
        const first = ended(both`let a${typed(": any")} = ${value(g, hiding(s, "a"))}`, s);
        return both`{ ${followed(first, statements(g, declaring(s, "a")))}}\n`;
      },
    ],
    with: [
      3,
      (g, s) => {
        const { subject, steps, sugar } = withParts(g, s);
        const start = s.returns && g.oneIn(4) ? "return " : "";
        const plain = both`{ const $subject = ${subject}; { let _ = $subject; ${steps} } ${start}$subject; }\n`;
        return either(ended(start + sugar, s), plain);
      },
    ],
  };
  return { name: "statement", holders: { value: "show" }, leaves, branches };
}
