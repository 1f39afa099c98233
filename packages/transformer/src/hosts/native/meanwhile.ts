// The compiler is a process of its own, but its synchronous client waits idle for each answer.
import type { API } from "./api.js";

/** Not part of the API: the client calls `readTuple` when it has sent a request, to wait for the answer. */
interface Internals {
  readonly client?: { readonly channel?: { readTuple?: () => unknown } };
}

/**
 * Gives the results of a `request` to the compiler and of `work`, which is done while the compiler does the first and
 * must ask it nothing. With a client that is built otherwise, the one follows the other.
 */
export function meanwhile<Answer, Result>(api: API, request: () => Answer, work: () => Result): [Answer, Result] {
  const channel = (api as Internals).client?.channel;
  const wait = channel?.readTuple;
  if (!channel || typeof wait !== "function" || Object.hasOwn(channel, "readTuple")) return [request(), work()];
  let outcome = work;
  channel.readTuple = () => {
    delete channel.readTuple;
    try {
      const result = work();
      outcome = () => result;
    } catch (error) {
      // The answer must be read first, or the next request would get it.
      outcome = () => {
        throw error;
      };
    }
    return wait.call(channel);
  };
  try {
    return [request(), outcome()];
  } finally {
    delete channel.readTuple;
  }
}
