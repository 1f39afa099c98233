import { bestBuy, cookable, INGREDIENTS } from "./recipes.js";

const form = document.querySelector("fieldset")!;
const output = document.querySelector("output")!;

function checkbox(name: string): HTMLLabelElement {
  const box = with (document.createElement("input")) { _.type = "checkbox"; _.name = name };
  return with (document.createElement("label")) { _.append(box, name) };
}

function update(): void {
  const pantry = new Set(form.querySelectorAll("input") |> grep { _.checked } |> map { _.name });
  const buy = bestBuy(pantry);
  output.value = `You can make ${cookable(pantry).join(", ") || "nothing yet"}.${buy ? ` Buy ${buy} next.` : ""}`;
}

form.append(...map { checkbox(_) } INGREDIENTS);
form.addEventListener("change", update);
update();
