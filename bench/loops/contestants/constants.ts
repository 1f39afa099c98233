// The lists that the sugar spells out in place. The other contestants get them ready-made.
export const SAFE = ["GET", "HEAD", "OPTIONS", "TRACE", "QUERY"];
// prettier-ignore
export const RESERVED = [
  "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else",
  "enum", "export", "extends", "finally", "for", "function", "if", "import", "in", "instanceof", "new", "return",
  "super", "switch", "this", "throw", "try", "typeof", "void", "while",
];
export const STATUSES = [200, 301, 403, 404, 500];
