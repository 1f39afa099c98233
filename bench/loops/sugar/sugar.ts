import type { Entries, Numbers, Orders, Samples, Stream, Users, Words } from "./types.js";

enum Status { Ok = 200, Moved = 301, Forbidden = 403, Missing = 404, Broken = 500 }

export const searchObjects = (users: Users, limit: number) => any { _.age > limit } users;
export const searchNumbers = (numbers: Numbers, limit: number) => first { _ > limit } numbers;
export const searchTyped = (samples: Samples, limit: number) => any { _ > limit } samples;

export const inShortList = (words: Words) => count { _ in! ["GET", "HEAD", "OPTIONS", "TRACE", "QUERY"] } words;
export const inLongList = (words: Words) => count {
  _ in! [
    "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else",
    "enum", "export", "extends", "finally", "for", "function", "if", "import", "in", "instanceof", "new", "return",
    "super", "switch", "this", "throw", "try", "typeof", "void", "while",
  ]
} words;
export const inArray = (numbers: Numbers, wanted: number) => wanted in! numbers;
export const inEnum = (numbers: Numbers) => count { _ in! Status } numbers;
export const inRange = (numbers: Numbers) => count { _ in! 25..74 } numbers;

export const mapNumbers = (numbers: Numbers) => map { _ * 2 } numbers;
export const mapRange = (size: number) => map { _ * 2 } 1..size;
export const unique = (numbers: Numbers) => uniq {} numbers;

export const chain = (orders: Orders) => sum { _ } map { _.price * 2 } grep { _.paid } orders;
export const chainWithExit = (orders: Orders, limit: number) =>
  first { _ > limit } map { _.price * 2 } grep { _.paid } orders;

export const sortEntries = (entries: Entries) => entries |> sortBy { _.v };
export const sortNames = (entries: Entries) => entries |> sortBy { _.name };
export const bestTen = (entries: Entries) => entries |> sortByDesc { _.v } |> take(10);
export const bestNames = (entries: Entries) => entries |> sortByDesc { _.name } |> take(10);
export const bestOne = (entries: Entries) => entries |> sortByDesc { _.v } |> first;
export const bestPassing = (entries: Entries) => entries |> sortByDesc { _.v } |> first { _.id % 3 === 0 };

export const among = (entries: Entries, values: Numbers) => grep { _.v in! values } entries;
export const amongNames = (entries: Entries, names: Words) => grep { _.name in! names } entries;

export const groupEntries = (entries: Entries) => entries |> groupBy { _.team };
export const countEntries = (entries: Entries) => entries |> countBy { _.team };
export const keyEntries = (entries: Entries) => entries |> keyBy { _.name };
export const keyByIds = (entries: Entries) => entries |> keyBy { _.id };
export const partitionEntries = (entries: Entries) => entries |> partition { _.v % 2 === 0 };

export const stream = async (orders: Stream) => await* orders() |> grep { _.paid } |> map { _.price * 2 } |> sum;
