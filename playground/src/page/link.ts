// A link carries the source in its fragment, which browsers send to no server. Gzip's checksum shows a link cut short.
const PREFIX = "#source=";

function through(content: BlobPart, stream: CompressionStream | DecompressionStream): Response {
  return new Response(new Blob([content]).stream().pipeThrough(stream));
}

export async function fragmentFor(source: string): Promise<string> {
  const bytes = new Uint8Array(await through(source, new CompressionStream("gzip")).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Gives nothing for a fragment without a source, and rejects one that is damaged. */
export async function sourceIn(fragment: string): Promise<string | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return through(bytes, new DecompressionStream("gzip")).text();
}
