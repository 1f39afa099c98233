// JSX for the classic factory `h`. Its plain text is the call.
import { both, either, Level } from "./code.mjs";
import { value } from "./values.mjs";

function attribute(g, scope) {
  if (g.oneIn(4)) return either("{...o}", "...o");
  const [name, given] = [g.of(["p", "q"]), value(g, scope)];
  return either(both`${name}={${given}}`, both`${name}: ${given}`);
}

function child(g, scope) {
  if (g.oneIn(5)) return either("<i>any of it's text</i>", `h("i", null, "any of it's text")`);
  const given = value(g, scope);
  return either(both`{${given}}`, given);
}

export function element(g, scope) {
  if (!g.allows("jsx") || scope.hidden.includes("h")) return undefined;
  const [tag, type] = g.of([
    ["li", '"li"'],
    ["", "null"],
    ["o.Made", "o.Made"],
    ["Base", "Base"],
  ]);
  const attributes = Array.from({ length: tag ? g.pick(3) : 0 }, () => attribute(g, scope));
  const children = Array.from({ length: g.of([1, 0, 2]) }, () => child(g, scope));
  const start = [tag, ...attributes.map(({ sugar }) => sugar)].join(" ");
  const isEmpty = tag && children.length === 0;
  const sugar = isEmpty ? `<${start} />` : `<${start}>${children.map(({ sugar }) => sugar).join("")}</${tag}>`;
  g.notes.hasJsx = true;
  return either(
    sugar,
    both`h(${[type, attributes.length > 0 ? both`{ ${attributes} }` : "null", ...children]})`,
    Level.Any,
  );
}
