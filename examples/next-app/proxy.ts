import type { NextRequest } from "next/server";
import { mayRead } from "@/lib/access";

// Next reads `config` from this file's own text, so the sugar is in lib/access.ts.
export const config = { matcher: "/api/:path*" };

export function proxy(request: NextRequest): Response | undefined {
  return mayRead(request.headers.get("x-roles") ?? "") ? undefined : new Response("Staff only", { status: 403 });
}
