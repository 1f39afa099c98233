export interface User {
  name: string;
  role: "owner" | "admin" | "developer" | "guest";
  teams: string[];
  keys: { kind: "password" | "app" | "hardware"; ageInDays: number }[];
  suspended?: boolean;
}

interface Rule {
  holds(user: User): boolean;
  otherwise: string;
}

const active: Rule = { holds: (user) => !user.suspended, otherwise: "suspended" };
const staff: Rule = { holds: (user) => user.role in! ["owner", "admin", "developer"], otherwise: "not staff" };
const manager: Rule = { holds: (user) => user.role in! ["owner", "admin"], otherwise: "not a manager" };
const engineer: Rule = { holds: (user) => any of user.teams in! ["platform", "web"], otherwise: "not an engineer" };
const twoFactor: Rule = { holds: (user) => any < _.kind !== "password" > user.keys, otherwise: "no second factor" };

export const POLICY = {
  read: [active],
  deploy: [active, staff, engineer, twoFactor],
  billing: [active, manager, twoFactor],
};

/** Why the rules refuse the user, or `undefined` if they do not. */
export function refusal(user: User, rules: Rule[]): string | undefined {
  const broken = first { !_.holds(user) } rules;
  return broken?.otherwise;
}
