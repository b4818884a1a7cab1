/** Tells an installed copy of a shipped script, which nobody has changed, from a user's own. */

/** The CRC-32 of every version of the scripts that the Rust original has installed. */
const ORIGINALS = new Set([
  0x42bc431f, 0xc298e927, 0x194a6f02, 0xa1cf6e48, 0x8bf8a874, 0x9e536d4b, 0x2e82b1c7, 0x66b3f7e2, 0x77424c64,
  0x5ace6f0f, 0x91ab315b, 0x843b49e0, 0xdc0c37d5, 0xccc152cc, 0x5c3fdd91, 0xaa90d180, 0x6fd69f72, 0xf2c971b7,
  0x2a4e7a0b, 0x5e2e8319, 0x92c0f860, 0xc02fc9d0, 0x73d63076, 0x35bd2196, 0x2459206e, 0x604e9241, 0x0ca2416e,
  0x92947696, 0x1f0f3c97, 0xd2f2d302, 0xb337dcdf, 0xa588c0c6, 0x08c0c900, 0xe1a19924, 0xb52f0deb,
]);

export function isStockCopy(text: string, shipped: string): boolean {
  return commandsOf(text) === commandsOf(shipped) || isOriginal(text);
}

export function isOriginal(text: string): boolean {
  return ORIGINALS.has(Bun.hash.crc32(text));
}

/** The script without its comments, which differ between our releases. */
function commandsOf(text: string): string {
  return text.replace(/^\s*#.*\n/gm, "").trim();
}
