// Makes a typed program and its plain twin: one chain, in some place in some function, with statements in its blocks.
import { type Feature, FEATURES, FRAMES, type Text } from "./features.mts";
import { GUARD, HEADS, STREAMS } from "./keywords.mts";
import { Random } from "./random.mts";
import { spell, type Stage } from "./spellings.mts";
import { loopOf } from "./twins.mts";
import { type Item, ITEMS, STRING } from "./world.mts";

export interface Program {
  readonly seed: number;
  readonly sugar: string;
  readonly plain: string;
  /** The mistake that was planted. It may be harmless where it stands, so only the twin says what is right. */
  readonly mistake: Mistake | undefined;
  /** Its items have the right type only if the wanted type reaches their block. */
  readonly needsGuidance: boolean;
}

const MISTAKES = ["statement", "statement", "statement", "value", "item", "result", "list"] as const;
type Mistake = (typeof MISTAKES)[number];

/** Where a form's value goes. */
interface Place {
  readonly statement: (form: string, type: string) => string;
  readonly wants: "nothing" | "a declared type" | "a type";
  readonly returns?: boolean;
}

const PLACES: readonly Place[] = [
  { wants: "a declared type", statement: (form, type) => `const answer: ${type} = ${form};` },
  { wants: "a declared type", returns: true, statement: (form) => `return ${form};` },
  { wants: "a type", statement: (form, type) => `use<${type}>(${form});` },
  { wants: "a declared type", statement: (form, type) => `let answer: ${type}; answer = ${form};` },
  { wants: "a type", statement: (form, type) => `const answer: { it: ${type} } = { it: ${form} };` },
  { wants: "nothing", statement: (form, type) => `const answer = ${form}; use<${type}>(answer);` },
];

const SURROUNDINGS: readonly ((statements: string) => string)[] = [
  (statements) => statements,
  (statements) => statements,
  (statements) => `for (const _round of ns) {\n${statements}\n}`,
  (statements) => `try {\n${statements}\n} catch { use(0); }`,
];

function stageOf(keyword: Stage["keyword"], item: Item, made: Item, random: Random, isWrong = false): Stage {
  const number = random.pick(item.numbers);
  const one = (isWrong ? made.wrong : random.pick(made.values)).replaceAll("#", number);
  const values = {
    test: random.pick(item.tests),
    guard: random.pick(item.guards ?? item.tests),
    number,
    accumulator: number,
    comparison: number,
    none: "risk()",
    value: one,
    values: random.pick([`[${one}]`, `(risk() ? [${one}] : [])`]),
  };
  return { keyword, statements: [], number, value: values[keyword.block] };
}

function featuresFor(kind: string, count: number, random: Random): Feature[] {
  const own = FEATURES.filter(({ frames }) => frames?.includes(kind));
  const general = FEATURES.filter(({ frames }) => !frames);
  const picked = Array.from({ length: count }, () => random.pick(own.length > 0 && random.chance(50) ? own : general));
  return [...new Set(picked)];
}

function plant(text: Text, stage: Stage): void {
  const filled = (part: string): string => part.replaceAll("#", `(${stage.number})`);
  stage.statements.push(typeof text === "string" ? filled(text) : [filled(text[0]), filled(text[1])]);
}

export function programOf(seed: number): Program {
  const random = new Random(seed);
  const mistake = random.chance(45) ? random.pick(MISTAKES) : undefined;
  const frame = random.pick(FRAMES);
  const place = random.pick(PLACES.filter(({ returns }) => !returns || frame.returns));
  const head = random.chance(55) ? random.pick(HEADS) : undefined;
  const holdsItems = !head || head.type.includes("@");

  let item = random.pick(ITEMS.filter(({ lists }) => lists.length > 0));
  const awaited = frame.kind.startsWith("async") && random.chance(40) ? "await* " : "";
  const lists = [...item.lists, ...(awaited && item === STRING ? ["pages", "promises"] : [])];
  const list = awaited + random.pick(mistake === "list" ? ["limit", "users[0].boss", "[ns].at(0)", "pages"] : lists);
  const streams = Array.from({ length: random.below(3) + (head ? 0 : 1) }, () => random.pick(STREAMS));
  if (holdsItems && random.chance(60)) streams.unshift(random.pick(STREAMS.filter(({ passes }) => !passes)));
  // Only what the last of the stages that make items makes can reach the result.
  const maker = holdsItems ? streams.findLastIndex(({ passes }) => !passes) : -1;
  const isGuided = maker >= 0 && place.wants !== "nothing";
  const stages = streams.map((stream, index): Stage => {
    const given = item;
    if (stream.passes) {
      const narrows = stream.word === GUARD.word && !!given.guards && random.chance(70);
      if (narrows) item = STRING;
      return stageOf(narrows ? GUARD : stream, given, given, random);
    }
    const isWanted = isGuided && index === maker;
    item = random.pick(ITEMS.filter(({ needsGuidance }) => isWanted || !needsGuidance));
    const stage = stageOf(stream, given, item, random, mistake === "value" && index === maker);
    return isWanted && item.needsGuidance ? { ...stage, wanted: item.type } : stage;
  });
  if (head) stages.push(stageOf(head, item, item, random));

  // docs/guarantees.md: a type that is not declared does not pass through a block that depends on narrowing.
  const reached = item.needsGuidance && place.wants === "a type" ? stages.slice(0, maker + 1) : stages;
  // The block of `sort` cannot await or yield.
  const open = reached.filter(({ keyword: { block } }) => block !== "none" && block !== "comparison");
  const count = open.length > 0 ? random.below(3) + (mistake === "statement" ? 1 : 0) : 0;
  const features = featuresFor(frame.kind, count, random);
  features.forEach(({ statements, mistakes }, index) => {
    const first = mistake === "statement" && index === 0 ? random.pick(mistakes) : statements[0];
    for (const text of [first, ...statements.slice(1)]) plant(text, random.pick(open));
  });
  const blocks = stages.filter(({ keyword }) => keyword.block !== "none");
  if (mistake === "item" && blocks.length > 0) plant("use(@.missing);", random.pick(blocks));

  const type = head ? head.type.replaceAll("@", item.type) : `${item.type}[]`;
  const wanted = mistake === "result" && !item.needsGuidance ? "symbol[]" : type;
  const surrounded = random.pick(SURROUNDINGS);
  const whole = (statements: string): string => {
    const [before, after] = [features.map((one) => one.before ?? ""), features.map((one) => one.after ?? "")];
    const reads = features.map((one) => one.reads ?? "").join(" ");
    const middle = place.returns ? `if (risk()) {\n${statements}\n}` : `${surrounded(statements)} ${reads}`;
    const body = [...before, middle, ...after, place.returns ? "throw new Error();" : ""];
    return frame.around(body.filter(Boolean).join("\n"), place.returns ? wanted : "");
  };
  return {
    seed,
    sugar: whole(place.statement(spell(list, stages, random), wanted)),
    plain: whole(`${loopOf(list, stages, head, type)}\n${place.statement("result", wanted)}`),
    mistake,
    needsGuidance: !!item.needsGuidance,
  };
}
