/**
 * A dconf database, where GNOME keeps its settings. `gsettings` would cost a process at every opening.
 *
 * The file is a hash table in GLib's GVDB format. An item holds the last part of its key and the number of
 * the item with the rest. Its value is a GVariant: the data, a zero byte, and the type.
 */

/** The second is that of a big-endian machine, on which texts and booleans are written alike. */
const SIGNATURES = ["GVariant", "raVGtnai"];
const TABLE_POINTER = 16;
const ITEM = { bytes: 24, hash: 0, parent: 4, key: 8, keyLength: 12, kind: 14, value: 16 };
const NO_PARENT = 0xffffffff;
/** The top five bits of the filter's size are not part of it. */
const FILTER_SIZE_MASK = 2 ** 27 - 1;

/** The value of a key such as `/org/gnome/shell/favorite-apps`, if it is a list of texts or a boolean. */
export function dconfValue(file: Buffer, key: string): string[] | boolean | undefined {
  if (!SIGNATURES.includes(file.toString("latin1", 0, 8))) throw new Error("it is not a dconf database");
  try {
    const variant = variantOf(file, Buffer.from(key));
    return variant && decode(variant);
  } catch (error) {
    // An offset that leads outside the file shows as a RangeError.
    throw error instanceof RangeError ? new Error("it is damaged") : error;
  }
}

function variantOf(file: Buffer, key: Buffer): Buffer | undefined {
  const table = stretch(file, file, TABLE_POINTER);
  const buckets = 8 + 4 * (table.readUInt32LE(0) & FILTER_SIZE_MASK);
  const bucketCount = table.readUInt32LE(4);
  if (bucketCount === 0) return undefined;
  const items = table.subarray(buckets + 4 * bucketCount);
  const itemAt = (at: number): Buffer => items.subarray(at * ITEM.bytes, (at + 1) * ITEM.bytes);
  const hasKey = (item: Buffer, rest: Buffer): boolean => {
    const [from, length] = [item.readUInt32LE(ITEM.key), item.readUInt16LE(ITEM.keyLength)];
    if (length === 0 || !rest.subarray(-length).equals(file.subarray(from, from + length))) return false;
    const parent = item.readUInt32LE(ITEM.parent);
    return parent === NO_PARENT ? length === rest.length : hasKey(itemAt(parent), rest.subarray(0, -length));
  };
  const hash = key.reduce((sum, byte) => (Math.imul(sum, 33) + byte) >>> 0, 5381);
  const bucket = hash % bucketCount;
  const firstOf = (each: number): number =>
    each < bucketCount ? table.readUInt32LE(buckets + 4 * each) : items.length / ITEM.bytes;
  for (let at = firstOf(bucket); at < firstOf(bucket + 1); at++) {
    const item = itemAt(at);
    const isValue = item.readUInt32LE(ITEM.hash) === hash && item[ITEM.kind] === "v".charCodeAt(0);
    if (isValue && hasKey(item, key)) return stretch(file, item, ITEM.value);
  }
  return undefined;
}

/** The bytes between the two offsets that stand at `pointer` in `holder`. */
function stretch(file: Buffer, holder: Buffer, pointer: number): Buffer {
  const [start, end] = [holder.readUInt32LE(pointer), holder.readUInt32LE(pointer + 4)];
  if (start > end || end > file.length) throw new RangeError();
  return file.subarray(start, end);
}

function decode(variant: Buffer): string[] | boolean | undefined {
  const typeAt = variant.lastIndexOf(0);
  const [data, type] = [variant.subarray(0, typeAt), variant.toString("latin1", typeAt + 1)];
  if (type === "b") return data[0] !== 0;
  if (type !== "as") return undefined;
  if (data.length === 0) return [];
  // Each text ends with a zero byte. Then comes the offset of each one's end, as wide as the whole requires.
  const width = data.length <= 0xff ? 1 : data.length <= 0xffff ? 2 : 4;
  return data.toString("utf8", 0, data.readUIntLE(data.length - width, width) - 1).split("\0");
}
