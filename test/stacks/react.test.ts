import { expect, test } from "vitest";
import { placeOf, placesIn } from "../bundlers/places.js";
import { FAIL, visit, viteConfig } from "../frameworks/page.js";
import { StackProject } from "./support.js";

const FILES = {
  "vite.config.js": viteConfig(
    `import babel from "@rolldown/plugin-babel";\nimport react, { reactCompilerPreset } from "@vitejs/plugin-react";`,
    `react(), babel({ presets: [reactCompilerPreset({ panicThreshold: "all_errors" })] }), sugarloop()`,
    "src/main.tsx",
  ),
  "src/main.tsx": `import { useState } from "react";
import { createRoot } from "react-dom/client";
let renders = 0;
function Still({ list }: { list: number[] }) {
  "use no memo";
  return <p id="renders">{list.join()}:{++renders}</p>;
}
function App({ fixed }: { fixed: number[] }) {
  const [xs, setXs] = useState([1, -2]);
  const total = sum {} xs;
  return (
    <div>
      <button onClick={() => setXs([1, -2, 3])} />
      <p id="total">{total}</p>
      <p id="count" title={"n" + count { _ > 0 } xs} />
      <p id="member">{3 in! xs ? "yes" : "no"}</p>
      <ul id="index">{map { (x, i) => <li key={i}>{i}:{x};</li> } xs}</ul>
      <Still list={grep { _ > 1 } fixed} />
    </div>
  );
}
createRoot(document.body.appendChild(document.createElement("div"))).render(<App fixed={[1, 2, 3]} />);
${FAIL}`,
};

test("React's compiler takes every form, the page updates, and what has not changed is not rendered again", async () => {
  const { changes, stack } = await visit(new StackProject("test/stacks/react", FILES));
  expect(changes).toEqual({
    total: ["-1", "2"],
    count: ["n1", "n2"],
    member: ["no", "yes"],
    index: ["0:1;1:-2;", "0:1;1:-2;2:3;"],
    renders: ["2,3:1", "2,3:1"],
  });
  expect(placesIn(stack).slice(0, 2)).toEqual(
    ["new Error", "refuse(_)"].map((text) => placeOf(FILES, "src/main.tsx", text)),
  );
});
