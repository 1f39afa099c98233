import { expect, test } from "vitest";
import { bestBuy, cookable, INGREDIENTS, RECIPES } from "./recipes.js";

test("every ingredient is listed once", () => {
  expect(INGREDIENTS).toEqual(["eggs", "butter", "flour", "milk", "sugar"]);
});

test("a recipe needs all of its ingredients", () => {
  expect(cookable(new Set(["eggs", "butter", "flour"]))).toEqual(["omelette"]);
});

test("a full pantry makes everything, and leaves nothing to buy", () => {
  expect(cookable(new Set(INGREDIENTS))).toEqual(map { _.name } RECIPES);
  expect(bestBuy(new Set(INGREDIENTS))).toBeUndefined();
});

test("the best buy adds the most recipes", () => {
  expect(bestBuy(new Set(["flour", "milk", "sugar"]))).toBe("eggs");
});
