/** Compiled gettext catalogues (`.mo`), by "The Format of GNU MO Files" in the gettext manual. */

const MAGIC = 0x950412de;
const HEADER_BYTES = 20;
/** A table entry is a length and an offset. */
const ENTRY_BYTES = 8;

export type Catalogue = (original: string) => string | undefined;

/** Throws, with the offset of the fault, if the bytes are not a whole catalogue. */
export function parseCatalogue(bytes: Buffer): Catalogue {
  const little = bytes.length >= HEADER_BYTES && bytes.readUInt32LE(0) === MAGIC;
  if (!little && (bytes.length < HEADER_BYTES || bytes.readUInt32BE(0) !== MAGIC)) {
    throw new Error("not a gettext catalogue at byte 0");
  }
  const word = (at: number): number => (little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  const [count, originals, translations] = [word(8), word(12), word(16)];
  for (const table of [originals, translations]) {
    for (let at = table; at < table + count * ENTRY_BYTES; at += ENTRY_BYTES) {
      if (at + ENTRY_BYTES > bytes.length || word(at) + word(at + 4) > bytes.length) {
        throw new Error(`the catalogue is cut short at byte ${at}`);
      }
    }
  }
  const entry = (at: number): Buffer => bytes.subarray(word(at + 4), word(at + 4) + word(at));

  function find(original: string): Buffer | undefined {
    const wanted = Buffer.from(original);
    for (let offset = 0; offset < count * ENTRY_BYTES; offset += ENTRY_BYTES) {
      const at = originals + offset;
      if (word(at) === wanted.length && entry(at).equals(wanted)) return entry(translations + offset);
    }
    return undefined;
  }

  const decoder = decoderFor(/charset=([\w-]+)/.exec(find("")?.toString() ?? "")?.[1]);
  return (original) => {
    const translated = original === "" ? undefined : find(original);
    return translated?.length ? decoder.decode(translated) : undefined;
  };
}

function decoderFor(charset: string = "utf-8"): TextDecoder {
  try {
    return new TextDecoder(charset as Bun.Encoding);
  } catch {
    // Templates leave the placeholder "CHARSET" there.
    return new TextDecoder();
  }
}
