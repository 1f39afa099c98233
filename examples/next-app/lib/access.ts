const READERS = ["clerk", "owner"];

export function mayRead(roles: string): boolean {
  return any { _.trim() in! READERS } roles.split(",");
}
