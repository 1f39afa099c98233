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

export const INGREDIENTS: readonly string[] = uniq {} flatMap { _.needs } RECIPES;

/** The names of the recipes that need nothing beyond the pantry. */
export function cookable(pantry: ReadonlySet<string>): string[] {
  return map { _.name } grep { all of _.needs in! pantry } RECIPES;
}

/** The one thing to buy that adds the most recipes, if any adds one. */
export function bestBuy(pantry: ReadonlySet<string>): string | undefined {
  const gain = (item: string): number => cookable(new Set([...pantry, item])).length - cookable(pantry).length;
  return max { gain(_) } grep { gain(_) > 0 } INGREDIENTS;
}
