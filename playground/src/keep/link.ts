// A link holds a whole `Work` after its `#`, which a browser sends to no server.
//
// Version 1 is `#v1.` and then the JSON, in UTF-8, compressed with zlib, in base64url. zlib's checksum shows damage.
// Every later release must still open it.

import { type Work, isWork } from "./work.ts";

/** No source may be larger, and a short link could unpack to far more. */
const MOST_BYTES = 32 << 20;

export async function toFragment(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Gives the work, or why the link cannot be opened. */
export async function fromFragment(fragment: string): Promise<Work | string> {
  const [, version, data = ""] = /^#v(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > 1) return "This link was made by a newer playground, and cannot be opened here.";
  const work = version === "1" ? await unpack(data).catch(() => null) : null;
  return isWork(work) ? work : "This link is damaged: perhaps only a part of it was copied.";
}

async function unpack(data: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (it) => it.charCodeAt(0));
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      length += piece.length;
      if (length > MOST_BYTES) throw new Error("too large");
      controller.enqueue(piece);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  return new Response(unpacked).json();
}
