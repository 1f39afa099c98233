import { orderWith } from "@/lib/orders";

export function GET(request: Request): Response {
  const ids = new URL(request.url).searchParams.getAll("id");
  return Response.json(map { orderWith(Number(_)) } ids);
}
