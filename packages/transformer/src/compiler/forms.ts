// The forms of a file as tools read them, through `SugarFile.tree`. Only the compiler makes them.
export type { Expansion } from "../extensions/declarators/expand.js";
export type { AsyncList, Block, BlockStage, Chain, Form, Junction, Membership, Stage } from "../syntax/forms.js";
export type { Tree } from "../syntax/tree.js";
