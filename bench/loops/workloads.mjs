// What each workload is given. Every contestant exports one function of the same name for each.

/** The same numbers in every process. */
function randomBelow(limit) {
  let state = 1;
  // With `| 0` the engine stores them as integers, however far it has optimised this function.
  return () => ((state = (state * 48271) % 2147483647) % limit) | 0;
}

/** Pushing keeps an array free of holes, as most real ones are. */
function listOf(size, item) {
  const list = [];
  for (let index = 0; index < size; index++) list.push(item(index));
  return list;
}

function numbers(size, limit = 100) {
  return listOf(size, randomBelow(limit));
}

/** Only the last item passes, so a search walks the whole list. */
function endingIn(list, last) {
  list[list.length - 1] = last;
  return list;
}

const users = (size) => endingIn(numbers(size), 120).map((age, id) => ({ id, age }));
const orders = (size) => numbers(size).map((price, id) => ({ id, price, paid: price % 4 > 0 }));

/** Words cut from a text, as a tokenizer makes them. */
function words(size, vocabulary) {
  const pool = numbers(Math.min(size, 4096), vocabulary.length).map((index) => vocabulary[index]);
  const cut = pool.join(" ").split(" ");
  return listOf(size, (index) => cut[index % cut.length]);
}

const METHODS = "GET HEAD OPTIONS TRACE QUERY POST PUT PATCH DELETE CONNECT".split(" ");
const SOURCE_WORDS = `const return if else for this new function class import typeof while await throw
value index result options name length node text error items count start end next`.split(/\s+/);

/** `input` gives the arguments for a size. `group` names a target that the workload counts towards. */
export const WORKLOADS = {
  searchObjects: { title: "`any` over objects", input: (size) => [users(size), 100] },
  searchNumbers: { title: "`first` over numbers", input: (size) => [endingIn(numbers(size), 120), 100] },
  searchTyped: {
    title: "`any` over a `Float64Array`",
    group: "typed",
    input: (size) => [Float64Array.from(endingIn(numbers(size), 120)).map((n) => n + 0.5), 100],
  },
  inShortList: { title: "`in!` 5 literal strings", input: (size) => [words(size, METHODS)] },
  inLongList: { title: "`in!` 32 literal strings", input: (size) => [words(size, SOURCE_WORDS)] },
  inArray: { title: "`in!` an array", input: (size) => [endingIn(numbers(size), 120), 120] },
  inEnum: { title: "`in!` an enum", input: (size) => [numbers(size, 600)] },
  inRange: { title: "`in!` a range", input: (size) => [numbers(size)] },
  mapNumbers: { title: "`map`", input: (size) => [numbers(size)] },
  unique: { title: "`uniq`", input: (size) => [numbers(size, Math.min(size, 10_000))] },
  chain: { title: "`sum` `map` `grep`", group: "chain", input: (size) => [orders(size)] },
  chainWithExit: {
    title: "`first` `map` `grep`, found half way",
    group: "chain",
    input: (size) => [orders(size).with(size / 2, { id: -1, price: 1000, paid: true }), 1000],
  },
};

export const SIZES = [8, 1000, 1_000_000];
