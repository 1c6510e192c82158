// Packs the modules that cargo has built into `generated/`, as the page downloads them.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

export const BUILT = join(import.meta.dirname, "../target/playground/wasm32-unknown-unknown/release");
const GENERATED = join(import.meta.dirname, "generated");

/** The page unpacks them itself, since many static servers compress nothing. */
export function packModules(): void {
  mkdirSync(GENERATED, { recursive: true });
  for (const name of ["engine", "codegen"]) {
    const module = withoutCustomSections(readFileSync(join(BUILT, `${name}.wasm`)));
    writeFileSync(join(GENERATED, `${name}.wasm.gzip`), gzipSync(module, { level: 9 }));
  }
}

/** These hold only notes for other tools, but would be a seventh of the download, and the linker keeps them. */
function withoutCustomSections(module: Buffer): Buffer {
  const [HEADER_BYTES, CUSTOM] = [8, 0];
  const kept = [module.subarray(0, HEADER_BYTES)];
  // A section is a byte for its kind, its length in groups of seven bits, and its content.
  for (let start = HEADER_BYTES; start < module.length;) {
    let [at, length] = [start + 1, 0];
    for (let scale = 1, isLast = false; !isLast; scale *= 128) {
      const byte = module.readUInt8(at++);
      length += (byte % 128) * scale;
      isLast = byte < 128;
    }
    if (module[start] !== CUSTOM) kept.push(module.subarray(start, at + length));
    start = at + length;
  }
  return Buffer.concat(kept);
}
