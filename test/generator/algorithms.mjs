// Chains over lists that are long enough for the compiler's better algorithms: a Set for `in!`, and sorts cut short.
import { both, either } from "./code.mjs";
import { builtIn, chain, collected, GROUPINGS, STREAMS, TESTS } from "./stages.mjs";

const block = (body) => either(both`{ ${body} }`, both`(_) => (${body})`);
const omitted = (plain) => either("", plain);

const SEARCHES = [
  ["_.id in! ids", "$.isIn(_.id, ids)"],
  ["_.id in! ids", "$.isIn(_.id, ids)"],
  ["_.id not in! ids", "!$.isIn(_.id, ids)"],
  ["_.id in! holder.ids", "$.isIn(_.id, holder.ids)"],
  ["_.id in! ids || _.id in! others", "$.isIn(_.id, ids) || $.isIn(_.id, others)"],
  ["any of [_.id] in! ids", "$.isIn(_.id, ids)"],
  ["any { _ in! ids } [_.id]", "$.isIn(_.id, ids)"],
];

/** What else a block may do. For one of `rowsFor`'s rows, most of these change `ids`, in sight or out of it. */
const DEEDS = [
  ...["_.n === 1", "typeof _.n", "_.n == null", "({ ..._, id: [_.n] })", "a = _.id"],
  ...["_.n > 1", "1 <= _.n", "_.n == 1", "_.n * 2", "-_.n", "~_.n", "`${_.n}`", "[_.n] + 1", "(_.n ?? 0) + 1"],
  ...["(_.id ? _.n : 0) % 2", "String(_.n)", "[..._.tags]", "_.isSly && (ids[0] = 7)", "_.isSly && ids.push(7)"],
  ...["_.isSly && (ids = others)", "_.isSly && (holder.ids = others)", "(([first]) => first)(_.tags)"],
  ["any { _ === 0 } _.tags", "$.any(_.tags, (_) => _ === 0)"],
  ["0 in! _.tags", "$.isIn(0, _.tags)"],
  ["any of _.tags === 0", "$.any(_.tags, (x) => x === 0)"],
  ["any of [0] in! _.tags", "$.isIn(0, _.tags)"],
  ["any of [_.n] > 0", "_.n > 0"],
  ["sum {} [_.n]", "0 + _.n"],
  ["[_.n] |> sum", "0 + _.n"],
  ["[_.n] |> join('')", "`${_.n}`"],
  ["max { _ } [0, _.n]", "$.max([0, _.n], (_) => _)"],
  ["[_.tags] |> flatMap", "[..._.tags]"],
  ["flatMap { _.tags } [_]", "[..._.tags]"],
];

function codeOf(text) {
  return Array.isArray(text) ? either(...text) : both`${text}`;
}

function searching(g, scope) {
  const search = codeOf(g.of(SEARCHES));
  const awaited = ["await later(_.isSly && change(ids))", "now(_.isSly && change(ids))"];
  const deed = codeOf(scope.awaits && g.oneIn(12) ? awaited : g.of(DEEDS));
  const rows = both`${g.of(["", "", "new Set", "changing"])}(rowsFor(ids))`;
  const stage = (name, body, items = rows) => builtIn(g, name, undefined, block(body), items);
  const passing = (items) => chain(stage("grep", search, items));
  return g.of([
    () => stage(g.of([...TESTS, ...GROUPINGS]), both`(${deed}), ${search}`),
    () => collected(chain(stage(g.of(["map", "map", ...STREAMS]), both`(${deed}), ${search}`))),
    () => collected(chain(stage("map", both`[(${search}), (${deed})][0]`))),
    () => collected(passing(chain(stage("map", both`(${deed}), _`)))),
    () => collected(chain(stage("map", search, chain(stage("grep", both`(${deed}), true`))))),
    () => stage(g.of(["sum", "min", "max"]), both`(${search}) ? 100 : _.n`),
    () => builtIn(g, "sum", undefined, omitted("(_) => _"), chain(stage("map", both`(${search}) ? 100 : _.n`))),
    () => collected(chain(stage("flatMap", both`(${search}) ? [100] : _.tags`))),
    () => collected(passing(rows)),
  ])();
}

function sorting(g) {
  const rows = both`keyed(${g.of([20, 40, 120])}, "${g.of(["whole", "real", "missing", "rising", "text", "pairs"])}")`;
  const source = g.oneIn(4) ? both`new Set(${rows})` : rows;
  let items = chain(builtIn(g, g.of(["sortBy", "sortByDesc"]), undefined, block("_.key"), source));
  const between = g.of([[], [], ["map", "t(0, _)"], ["grep", "_.id % 3"], ["uniq", "_.key"]]);
  if (between.length > 0) items = chain(builtIn(g, between[0], undefined, block(between[1]), items));
  return g.of([
    () => collected(items),
    () => collected(chain(builtIn(g, "take", both`${g.of([1, 10, 16, 17, 30, "Infinity"])}`, undefined, items))),
    () => builtIn(g, "first", undefined, omitted("() => true"), items),
    () =>
      builtIn(g, g.of(["first", "firstIndex", "one"]), undefined, block(`t(1, _.id) % 19 === ${g.pick(19)}`), items),
  ])();
}

/** The rules that give any value. */
export function algorithms() {
  return {
    searching: [8, (g, scope) => !scope.isKeyword && !scope.isCopied && searching(g, scope)],
    sorting: [3, sorting],
  };
}
