/** Reads time zones: `UTC+2`, `PST`, `New York`, `Paris, France`. */
import { Refusal } from "../refusal.ts";
import { hasZone, localZone, type Zone, zoneNamed } from "../time/zones.ts";
import type { Cursor } from "./cursor.ts";
import { seesUnitOfTime } from "./units.ts";

/** As in `America/Port-au-Prince`. */
const MAX_ZONE_TOKENS = 7;
/** Words that follow a time, and so are never looked up as places. */
const NOT_A_PLACE = /^(?:to|in|as|and|on|at|from|until|till|today|tomorrow|yesterday)$/;
const MAX_OFFSET_HOURS = 14;

export function readZone(cursor: Cursor): Zone | undefined {
  if (cursor.peek()?.kind !== "word" || NOT_A_PLACE.test(cursor.key())) return undefined;
  const offset = cursor.attempt(() => cursor.take("utc", "gmt") && readOffset(cursor));
  if (offset) return offset;
  const words = cursor.tokens.slice(cursor.at, cursor.at + MAX_ZONE_TOKENS);
  const stop = words.findIndex(
    ({ kind, key }) => (kind !== "word" && key !== "/" && key !== "-") || NOT_A_PLACE.test(key),
  );
  for (let length = stop < 0 ? words.length : stop; length > 0; length--) {
    const name = words.slice(0, length).map((word, at) => (word.spaced && at > 0 ? " " : "") + word.text);
    const zone = zoneNamed(name.join(""), cursor.habits.region);
    if (!zone) continue;
    cursor.at += length;
    cursor.take("time");
    cursor.attempt(() => readCountry(cursor, zone));
    if (!(zone instanceof Refusal)) return zone;
    cursor.doubt ??= zone;
    return localZone();
  }
  return undefined;
}

/** The `, France` of `Paris, France`, which must keep the city's time. */
function readCountry(cursor: Cursor, city: Zone | Refusal): true | undefined {
  cursor.take(",");
  const name = cursor.tokens
    .slice(cursor.at)
    .map(({ text }) => text)
    .join(" ");
  if (city instanceof Refusal || name === "" || !hasZone(name, city)) return undefined;
  cursor.at = cursor.tokens.length;
  return true;
}

/** The offset of `UTC+2` and `GMT-5:30`, but not the `UTC + 2 h` of a sum. */
export function readOffset(cursor: Cursor): Zone | undefined {
  const sign = cursor.take("+", "-");
  const token = cursor.peek();
  if (!sign || !token || (token.kind === "clock" && token.spaced)) return undefined;
  cursor.at++;
  const digits = /^(\d\d?)([0-5]\d)?$/.exec(token.key)?.slice(1) ?? [];
  const [hours = Number.NaN, minutes = 0] =
    token.kind === "clock" ? token.fields : digits.map((part) => Number(part ?? 0));
  if (!Number.isInteger(hours) || hours > MAX_OFFSET_HOURS) return undefined;
  if (seesUnitOfTime(cursor)) return undefined;
  const id = `${sign}${String(hours).padStart(2, "0")}:${String(minutes).padStart(2, "0")}`;
  return { id, label: `UTC${id}` };
}
