/** Time zones, by their abbreviations and by the places that keep them. */
import { ambiguous, type Refusal } from "../refusal.ts";
import {
  ABBREVIATIONS,
  FULL_NAMES,
  LOCAL_ABBREVIATIONS,
  MORE_PLACES,
  RARE_ABBREVIATIONS,
} from "./zone-names.ts";

export interface Zone {
  /** What Temporal takes: a name of the zone database, or an offset. */
  id: string;
  /** A spelling that can be typed again. */
  label: string;
  /** For a fixed abbreviation such as EST: a zone that keeps it for part of the year. */
  keptIn?: string;
}

const CITY_ZONE = /^(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)\//;

/** Each place's zones. A place that has a zone named after it has only that one. */
let places: Map<string, string[]> | undefined;

function plain(name: string): string {
  const lower = name.toLowerCase().replace(/[_-]/g, " ");
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFD").replace(/\p{M}/gu, "");
}

function allZones(): typeof import("@vvo/tzdb").rawTimeZones {
  return require("@vvo/tzdb/raw-time-zones.json");
}

/** A zone's own city is found without the table of all places, which takes milliseconds to build. */
function zonesOf(place: string): string[] {
  const ending = `/${place.replaceAll(" ", "_")}`;
  const own = places ? undefined : allZones().find(({ name }) => name.toLowerCase().endsWith(ending));
  if (own) return [own.name];
  places ??= readPlaces();
  return places.get(place) ?? [];
}

function readPlaces(): Map<string, string[]> {
  const zones = allZones();
  const found = new Map<string, string[]>();
  for (const { name, mainCities, countryName } of zones) {
    for (const place of [countryName, ...mainCities].map(plain))
      found.set(place, [...(found.get(place) ?? []), name]);
  }
  // The list folds zones that now keep the same time into one, as Detroit into New York.
  for (const name of zones.flatMap(({ group }) => group)) {
    const city = plain(name.slice(name.lastIndexOf("/") + 1));
    if (CITY_ZONE.test(name) && !found.has(city)) found.set(city, [name]);
  }
  for (const { name } of zones) {
    for (const spelling of [name, name.slice(name.lastIndexOf("/") + 1)]) found.set(plain(spelling), [name]);
  }
  for (const [id, names] of Object.entries(MORE_PLACES)) {
    for (const name of names.split(",")) found.set(name, [id]);
  }
  for (const name of ["us", "usa", "america"]) found.set(name, found.get("united states") ?? []);
  found.get("georgia")?.push("America/New_York");
  return found;
}

function keyListing(table: Record<string, string>, separator: string, name: string): string | undefined {
  return Object.keys(table).find((key) => table[key]?.split(separator).includes(name));
}

export function isRareAbbreviation(word: string): boolean {
  return keyListing(RARE_ABBREVIATIONS, " ", word) !== undefined;
}

export function zoneNamed(typed: string, region: string): Zone | Refusal | undefined {
  const name = plain(typed);
  if (name === "local" || name === "here") return localZone();
  const local = LOCAL_ABBREVIATIONS[`${name} ${region}`];
  if (local) return { id: local, label: local };
  const short = keyListing(FULL_NAMES, ",", name.replace(/ savings?$/, "")) ?? name;
  const [offset = keyListing(RARE_ABBREVIATIONS, " ", short), keptIn] =
    (Object.hasOwn(ABBREVIATIONS, short) && ABBREVIATIONS[short]) || [];
  if (offset) return { id: offset, label: short.toUpperCase(), keptIn };
  const place = name.replace(/ standard$/, "");
  const [id, ...others] = zonesOf(place);
  if (!id) return name.includes("/") ? zoneOfDatabase(typed) : undefined;
  // Where the clocks change, standard time is not the place's time all year.
  if (place !== name && new Set(clockRules(id).split(" ")).size > 1) return undefined;
  const differing = others.find((other) => clockRules(other) !== clockRules(id));
  return differing ? ambiguous(typed, `It has several time zones: name a city, or ${id}`) : { id, label: id };
}

/** An older name, such as `US/Pacific` or `Asia/Calcutta`. Those of `Etc` have their signs reversed. */
function zoneOfDatabase(name: string): Zone | undefined {
  try {
    const id = Temporal.Now.zonedDateTimeISO(name).timeZoneId;
    return id.startsWith("Etc/") ? undefined : { id, label: id };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether some part of the place keeps that zone's time. */
export function hasZone(place: string, zone: Zone): boolean {
  return zonesOf(plain(place)).includes(zone.id);
}

/** A zone's offsets in this year's winter and summer. */
function clockRules(id: string): string {
  const now = Temporal.Now.zonedDateTimeISO(id);
  return `${now.with({ month: 1, day: 15 }).offset} ${now.with({ month: 7, day: 15 }).offset}`;
}

export function localZone(): Zone {
  return { id: Temporal.Now.timeZoneId(), label: "local time" };
}
