import { average } from "@/lib/keywords" with { type: "keyword" };
import { orders } from "@/lib/orders";
import { Search } from "./search";

export default function Page() {
  const settled = grep { _.status in! ["paid", "shipped"] } orders;
  return (
    <main>
      <h1>{`Revenue: ${sum { _.price } settled}`}</h1>
      <p>{`Average: ${average { _.price } settled}`}</p>
      <Search orders={orders} />
    </main>
  );
}
