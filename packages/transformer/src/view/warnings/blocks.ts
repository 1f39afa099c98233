// Blocks whose value is seldom what was meant.
import type * as TS from "typescript";
import { isPath } from "../../ast/nodes.js";
import { type Fix, type Problem, replacing, warnings, withFixes } from "../../diagnostics.js";
import { type BuiltInKeyword, isTest } from "../../keywords/keyword.js";
import type { Stage } from "../../syntax/forms.js";
import { ts } from "../../typescript.js";
import { valuesOf } from "../results.js";
import type { Types } from "./types.js";

/** For each keyword that compares keys, a number that a missing key can stand for. */
const DEFAULT_KEYS: Readonly<Record<string, string | undefined>> = { min: "Infinity", max: "-Infinity", minmax: "0" };
const MOST_FIXES = 3;

/** `map { parse } lines` */
function* functionAsValue(types: Types, { block }: Stage): Iterable<Problem> {
  const value = block && !block.arrow && block.statements.length === 0 ? block.value : undefined;
  if (!value || !isPath(value) || types.tree.scopes.countBetween("_", value.pos, value.end) > 0) return;
  const type = types.of(value);
  if (!type || !types.alternativesOf(type).every((one) => one.getCallSignatures().length > 0)) return;
  const [span, text] = [types.tree.span(value), types.tree.textOf(value)];
  const call = ts.isLeftHandSideExpression(value) ? `${text}(_)` : `(${text})(_)`;
  yield withFixes(warnings.functionAsValue(span, call), replacing(span, call));
}

/** `any { console.log(_) } xs` */
function* voidTest(types: Types, { block, word }: Stage, keyword: BuiltInKeyword): Iterable<Problem> {
  const values = block && !block.isAsync ? valuesOf(block) : [];
  const isVoid = (value: TS.Expression | undefined): boolean =>
    !!value && !!((types.of(value)?.flags ?? 0) & ts.TypeFlags.Void);
  if (values.length === 0 || !values.every(isVoid)) return;
  const problem = warnings.voidTest(types.tree.span(values[0]!), types.tree.textOf(word));
  yield keyword.argument ? problem : withFixes(problem, replacing(word, keyword.givesList ? "apply" : "each"));
}

/** An object that `<` turns into "[object Object]". */
function isPlainObject({ checker }: Types, type: TS.Type): boolean {
  const parts = type.isIntersection() ? type.types : [type];
  if (!parts.every(({ flags }) => flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return false;
  const names = checker.getPropertiesOfType(type).map(({ name }) => name);
  const hasMembers = names.length > 0 || !!type.getStringIndexType();
  return hasMembers && !names.some((name) => /^(?:valueOf$|toString$|__@toPrimitive)/.test(name));
}

/** `max { _.age } users` where an age may be missing, and `users |> max`. */
function* unorderedKey(types: Types, stage: Stage, fallback: string): Iterable<Problem> {
  const { tree, checker } = types;
  const { block, word, end } = stage;
  const values = block ? valuesOf(block) : [];
  for (const value of values.length > 0 ? values : [undefined]) {
    const type = value ? types.of(value) : values.length === 0 ? types.ofItems(stage) : undefined;
    if (!type) continue;
    const text = value ? tree.textOf(value) : "_";
    const key = !value || ts.isLeftHandSideExpression(value) ? text : `(${text})`;
    const span = value ? tree.span(value) : { start: word.start, end };
    const fix = (mended: string): Fix => replacing(span, value ? mended : `${tree.textOf(word)} { ${mended} }`);
    const alternatives = types.alternativesOf(type);
    const present = alternatives.filter(({ flags }) => !(flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)));
    if (present.length > 0 && present.every((one) => isPlainObject(types, one))) {
      const isOrdered = (property: TS.Symbol): boolean =>
        /^[a-z$][\w$]*$/i.test(property.name) &&
        types
          .alternativesOf(checker.getTypeOfSymbol(property))
          .every(({ flags }) => flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.StringLike));
      const properties = checker
        .getPropertiesOfType(checker.getApparentType(checker.getNonNullableType(type)))
        .filter(isOrdered);
      const dot = present.length < alternatives.length ? "?." : ".";
      const fixes = properties.slice(0, MOST_FIXES).map(({ name }) => fix(key + dot + name));
      yield withFixes(warnings.unorderedKey(span, tree.textOf(word), false), ...fixes);
    } else if (present.length < alternatives.length) {
      const isText = present.length > 0 && present.every(({ flags }) => flags & ts.TypeFlags.StringLike);
      yield withFixes(
        warnings.unorderedKey(span, tree.textOf(word), true),
        fix(`${key} ?? ${isText ? '""' : fallback}`),
      );
    }
  }
}

export function blockWarnings(types: Types, stage: Stage): Iterable<Problem> {
  const { keyword } = stage;
  if (keyword.origin === "user") return [];
  if (keyword.name === "map") return functionAsValue(types, stage);
  if (isTest(keyword)) return voidTest(types, stage, keyword);
  const fallback = DEFAULT_KEYS[keyword.name];
  return fallback ? unorderedKey(types, stage, fallback) : [];
}
