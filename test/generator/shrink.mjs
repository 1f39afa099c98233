// Makes a failing program small.
import { programs, textOf } from "./programs.mjs";
import { compare, isRefusal } from "./search.mjs";

/** So many candidates are compiled in one file. */
const AT_ONCE = 16;

const sizeOf = (program) => textOf(program).length;

function* smallerThan(program, tried) {
  const some = [];
  for (const other of programs.neighbours(program)) {
    const text = textOf(other);
    if (text.length >= sizeOf(program) || tried.has(text)) continue;
    tried.add(text);
    if (some.push(other) === AT_ONCE) yield some.splice(0);
  }
  if (some.length > 0) yield some;
}

/** The smallest program that is found to fail in the same way, within about `seconds`. */
export function shrink(failure, compiler, seconds = 10) {
  const [deadline, tried] = [Date.now() + seconds * 1000, new Set()];
  const isAlike = ({ actual }) => isRefusal(actual) === isRefusal(failure.actual);
  const step = ({ program }) => {
    for (const candidates of smallerThan(program, tried)) {
      if (Date.now() > deadline) return undefined;
      const found = compare(candidates, compiler, [failure.way]).failures.filter(isAlike);
      if (found.length > 0) return found.sort((a, b) => sizeOf(a.program) - sizeOf(b.program))[0];
    }
  };
  let smallest = failure;
  for (let next; (next = step(smallest));) smallest = next;
  return smallest;
}
