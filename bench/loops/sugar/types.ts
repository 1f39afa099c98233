// These are in a file of their own so that only a checker can tell what kind of list each is.
export type Users = readonly { id: number; age: number }[];
export type Orders = readonly { id: number; price: number; paid: boolean }[];
export type Numbers = readonly number[];
export type Samples = Float64Array;
export type Words = readonly string[];
export type Entries = readonly { id: number; v: number; name: string; team: string }[];
export type Stream = () => AsyncIterable<Orders[number]>;
