// The ways to write a chain as sugar. A new spelling is a line in SPELLINGS.
import type { Text } from "./features.mts";
import type { Keyword } from "./keywords.mts";
import type { Random } from "./random.mts";

/** In its texts `@` is the stage's item. */
export interface Stage {
  readonly keyword: Keyword & { readonly seed?: string };
  readonly statements: Text[];
  readonly value: string;
  /** Makes a number of the item. */
  readonly number: string;
  /** The type that is wanted of the values that it makes. */
  readonly wanted?: string;
}

function blockOf({ keyword, statements, value }: Stage, random: Random): string {
  const isPair = keyword.block === "accumulator";
  const before = statements.map((text) => `${typeof text === "string" ? text : text[0]} `).join("");
  const named = (text: string): string => text.replaceAll("@", "x");
  const [parameters, given] = isPair ? ["(a, x)", `a + ${value}`] : [random.pick(["x", "(x, _i)"]), value];
  const styles = [
    `{ ${before}${isPair ? `$a + ${value}` : value} }`.replaceAll("@", isPair ? "$$b" : "_"),
    named(`{ ${parameters} => { ${before}return ${given}; } }`),
  ];
  if (!before) styles.push(named(`{ ${parameters} => ${given} }`));
  // Only a block with one value narrows its item.
  if (keyword.block !== "guard")
    styles.push(named(`{ ${parameters} => { ${before}if (risk()) return ${given}; return ${given}; } }`));
  return random.chance(50) ? styles[0] : random.pick(styles);
}

/** Each is given the written stages in the order in which they run. */
const SPELLINGS: readonly ((list: string, stages: readonly string[]) => string)[] = [
  (list, stages) => stages.reduce((inner, stage) => `${stage} ${inner}`, list),
  (list, stages) => stages.reduce((inner, stage) => `${stage}\n  ${inner}`, list),
  (list, stages) => stages.reduce((inner, stage) => `${stage} (${inner})`, list),
];

export function spell(list: string, stages: readonly Stage[], random: Random): string {
  const written = stages.map((stage) => {
    const { word, seed } = stage.keyword;
    return `${word} ${seed ? `(${seed}) ` : ""}${blockOf(stage, random)}`;
  });
  return random.pick(SPELLINGS)(list, written);
}
