"use client";

import { useState } from "react";
import type { Order } from "@/lib/orders";
import { owedBy } from "./actions";

export function Search({ orders }: { orders: Order[] }) {
  const [name, setName] = useState("");
  const [owed, setOwed] = useState<number>();
  const found = grep { _.customer.startsWith(name) } orders;
  return (
    <form action={async () => setOwed(await owedBy(name))}>
      <input aria-label="Customer" value={name} onChange={(event) => setName(event.target.value)} />
      <ul>{map { <li key={_.id}>{`${_.customer}: ${_.price}`}</li> } found}</ul>
      <button>What is owed?</button>
      <output>{owed}</output>
    </form>
  );
}
