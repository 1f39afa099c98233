"use server";

import { orders } from "@/lib/orders";

export async function owedBy(name: string): Promise<number> {
  return sum { _.price } grep { _.status === "open" && _.customer.startsWith(name) } orders;
}
