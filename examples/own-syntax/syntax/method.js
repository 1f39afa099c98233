import { defineDeclarator } from "sugarloop/api";

/** A test that a value has a type, for primitives, literals, arrays and their unions. A name may be an interface. */
function testOf(value, type) {
  const tests = type.split("|").map((written) => {
    const part = written.trim();
    if (/^(?:string|number|boolean|bigint|symbol|undefined)$/.test(part)) return `typeof ${value} === "${part}"`;
    if (/^(?:null|true|false|-?[\d.]+|"[^"]*")$/.test(part)) return `${value} === ${part}`;
    return /^(?:readonly )?[\w.]+(?:\[\])+$/.test(part) ? `Array.isArray(${value})` : undefined;
  });
  return tests.includes(undefined) ? undefined : tests.join(" || ");
}

function checkOf(method, { name, type, isOptional, isRest }) {
  const isVariable = /^[^[{]/.test(name.text) && name.text !== "this";
  if (!type || !isVariable) return "";
  const each = isRest && /^(\w+)\[\]$/.exec(type.text)?.[1];
  const test = each ? testOf("value", each) : testOf("value", isOptional ? `${type.text} | undefined` : type.text);
  if (!test) return "";
  const message = JSON.stringify(`${method.text}: '${name.text}' must be ${type.text}`);
  const values = each ? name.text : `[${name.text}]`;
  return `if (!${values}.every((value: unknown) => ${test})) throw new TypeError(${message}); `;
}

/** Takes `<T, U extends …>` if it is there. */
function typeParametersOf(reader) {
  const parts = [];
  if (reader.peek()?.text !== "<") return parts;
  do {
    parts.push(reader.take(), reader.take());
    for (const sign of ["extends", "="])
      if (reader.peek()?.text === sign) parts.push(" ", reader.take(), " ", reader.type());
  } while (reader.peek()?.text === ",");
  return [parts, reader.take(">")];
}

// method name(parameter: Type = default, …): Type { … self … }
export default defineDeclarator({
  keyword: "method",
  position: "member",
  expand(reader) {
    const star = reader.peek().text === "*" ? reader.take() : "";
    const name = reader.take();
    const generics = typeParametersOf(reader);
    const parameters = reader.parameters();
    const result = reader.peek()?.text === ":" ? [reader.take(), " ", reader.type()] : "";
    const body = reader.block();
    const list = parameters.map((parameter, index) => [index > 0 ? ", " : "", parameter]);
    const self = /\bself\b/.test(body.text) ? "const self = this; " : "";
    const checks = parameters.map((parameter) => checkOf(name, parameter));
    return reader.code`${reader.modifiers}${star}${name}${generics}(${list})${result} { ${self}${checks}${body} }`;
  },
});
