export interface Recipe {
  readonly name: string;
  readonly needs: readonly string[];
}

export const RECIPES: readonly Recipe[] = [
  { name: "omelette", needs: ["eggs", "butter"] },
  { name: "pancakes", needs: ["eggs", "flour", "milk"] },
  { name: "shortbread", needs: ["flour", "butter", "sugar"] },
  { name: "custard", needs: ["eggs", "milk", "sugar"] },
];

export const INGREDIENTS: readonly string[] = RECIPES |> flatMap { _.needs } |> uniq;

/** The names of the recipes that need nothing beyond the pantry. */
export function cookable(pantry: ReadonlySet<string>): string[] {
  return RECIPES |> grep { all of _.needs in! pantry } |> map { _.name };
}

/** The one thing to buy that adds the most recipes, if any adds one. */
export function bestBuy(pantry: ReadonlySet<string>): string | undefined {
  const gain = (item: string): number => cookable(new Set([...pantry, item])).length - cookable(pantry).length;
  return INGREDIENTS |> grep { gain(_) > 0 } |> max { gain(_) };
}
