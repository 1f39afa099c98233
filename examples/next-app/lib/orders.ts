export interface Order {
  id: number;
  customer: string;
  price: number;
  status: "open" | "paid" | "shipped";
}

export const orders: Order[] = [
  { id: 1, customer: "Ada", price: 30, status: "paid" },
  { id: 2, customer: "Ben", price: 12, status: "open" },
  { id: 3, customer: "Ada", price: 25, status: "shipped" },
];

export function orderWith(id: number): Order {
  const order = first { _.id === id } orders;
  if (!order) throw new RangeError(`There is no order ${id}.`);
  return order;
}
