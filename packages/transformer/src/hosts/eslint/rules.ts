// The compiler's warnings, each as a rule of its own.
import type { Rule } from "eslint";
import { type Problem, warnings } from "../../diagnostics.js";

export const PLUGIN_NAME = "sugarloop";

/** What our parser adds to the services of a file with sugar. */
export interface SugarServices {
  sugarWarnings(): readonly Problem[];
}

/** Users' configs hold these names. */
const RULES: Record<keyof typeof warnings, readonly [name: string, description: string]> = {
  methodOnList: ["method-on-list", "A method after a LIST applies to the list, not to the form's result"],
  functionAsValue: ["function-as-value", "The block of a map names a function without calling it"],
  voidTest: ["void-test", "A test gives no value"],
  unorderedKey: ["unordered-key", "A key of min or max cannot be compared"],
  impossibleMember: ["impossible-member", "The left side of in! can never be one of the literals"],
};

function ruleFor(code: number, description: string): Rule.RuleModule {
  return {
    meta: { type: "problem", docs: { description }, hasSuggestions: true, schema: [] },
    create: (context) => ({
      Program() {
        const { sourceCode } = context;
        const services = sourceCode.parserServices as Partial<SugarServices> | undefined;
        const found = services?.sugarWarnings?.().filter((warning) => warning.code === code) ?? [];
        for (const { start, end, message, fixes = [] } of found) {
          context.report({
            loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
            message,
            // They change what the code does, so `--fix` must not choose one.
            suggest: fixes.map(({ title, edits }) => ({
              desc: title,
              fix: (fixer) => edits.map((edit) => fixer.replaceTextRange([edit.start, edit.end], edit.text)),
            })),
          });
        }
      },
    }),
  };
}

export const rules: Record<string, Rule.RuleModule> = Object.fromEntries(
  Object.entries(RULES).map(([key, [name, description]]) => [
    name,
    ruleFor(warnings[key as keyof typeof warnings].code, description),
  ]),
);
