// The ways to write a chain as sugar.
import type { Text } from "./features.mts";
import type { Head, Stream } from "./keywords.mts";
import type { Random } from "./random.mts";

/** In its texts `@` is the stage's item. */
export interface Stage {
  readonly keyword: Head | Stream;
  readonly statements: Text[];
  readonly value: string;
  /** Makes a number of the item. */
  readonly number: string;
  /** The type that is wanted of the values that it makes. */
  readonly wanted?: string;
}

function blockOf({ keyword, statements, value }: Stage, random: Random): string {
  const isPair = keyword.block === "accumulator" || keyword.block === "comparison";
  const [own, other] = keyword.block === "comparison" ? ["Number($a)", "Number(a)"] : ["$a", "a"];
  const before = statements.map((text) => `${typeof text === "string" ? text : text[0]} `).join("");
  const named = (text: string): string => text.replaceAll("@", "x");
  const [parameters, given] = isPair ? ["(a, x)", `${other} + ${value}`] : [random.pick(["x", "(x, _i)"]), value];
  const styles = [
    `{ ${before}${isPair ? `${own} + ${value}` : value} }`.replaceAll("@", isPair ? "$$b" : "_"),
    named(`{ ${parameters} => { ${before}return ${given}; } }`),
  ];
  if (!before) styles.push(named(`{ ${parameters} => ${given} }`));
  // Only a block with one value narrows its item.
  if (keyword.block !== "guard")
    styles.push(named(`{ ${parameters} => { ${before}if (risk()) return ${given}; return ${given}; } }`));
  return random.chance(50) ? styles[0] : random.pick(styles);
}

type Order = (inner: string, stage: string) => string;

const PIPED: readonly Order[] = [(inner, stage) => `${inner} |> ${stage}`, (inner, stage) => `${inner}\n  |> ${stage}`];
const KEYWORD_FIRST: readonly Order[] = [
  (inner, stage) => `${stage} ${inner}`,
  (inner, stage) => `${stage}\n  ${inner}`,
  (inner, stage) => `${stage} (${inner})`,
];

/** Writes the stages in one order, or now and then each in its own. Only a pipeline has stages without a block. */
export function spell(list: string, stages: readonly Stage[], random: Random): string {
  const pickOrder = (): Order => random.pick(random.chance(50) ? PIPED : KEYWORD_FIRST);
  const common = random.chance(85) ? pickOrder() : undefined;
  let wasPiped: boolean | undefined;
  return stages.reduce((inner, stage) => {
    const { word, argument, block } = stage.keyword;
    const wished = common ?? pickOrder();
    const order = block === "none" && !PIPED.includes(wished) ? PIPED[0] : wished;
    const turns = wasPiped === !PIPED.includes(order);
    wasPiped = PIPED.includes(order);
    const written = [word, argument && `(${argument})`, block !== "none" && blockOf(stage, random)];
    return order(turns ? `(${inner})` : inner, written.filter(Boolean).join(" "));
  }, list);
}
