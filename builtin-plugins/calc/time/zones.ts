/** Time zones, by their abbreviations and by the places that keep them. */
import { ambiguous, type Refusal } from "../refusal.ts";

export interface Zone {
  /** What Temporal takes: a name of the zone database, or an offset. */
  id: string;
  /** A spelling that can be typed again. */
  label: string;
  /** For a fixed abbreviation such as EST: a zone that keeps it for part of the year. */
  keptIn?: string;
}

/** Each fixed abbreviation's offset, and a zone that leaves it for summer or winter time. */
const ABBREVIATIONS: Record<string, [offset: string, keptIn?: string]> = {
  utc: ["UTC"],
  gmt: ["UTC"],
  zulu: ["UTC"],
  wet: ["+00:00", "Europe/Lisbon"],
  west: ["+01:00", "Europe/Lisbon"],
  bst: ["+01:00", "Europe/London"],
  cet: ["+01:00", "Europe/Paris"],
  cest: ["+02:00", "Europe/Paris"],
  mez: ["+01:00", "Europe/Berlin"],
  mesz: ["+02:00", "Europe/Berlin"],
  eet: ["+02:00", "Europe/Athens"],
  eest: ["+03:00", "Europe/Athens"],
  msk: ["+03:00"],
  wat: ["+01:00"],
  cat: ["+02:00"],
  sast: ["+02:00"],
  eat: ["+03:00"],
  pkt: ["+05:00"],
  ist: ["+05:30"],
  ict: ["+07:00"],
  wib: ["+07:00"],
  sgt: ["+08:00"],
  hkt: ["+08:00"],
  pht: ["+08:00"],
  awst: ["+08:00"],
  jst: ["+09:00"],
  kst: ["+09:00"],
  acst: ["+09:30", "Australia/Adelaide"],
  acdt: ["+10:30", "Australia/Adelaide"],
  aest: ["+10:00", "Australia/Sydney"],
  aedt: ["+11:00", "Australia/Sydney"],
  nzst: ["+12:00", "Pacific/Auckland"],
  nzdt: ["+13:00", "Pacific/Auckland"],
  brt: ["-03:00"],
  nst: ["-03:30", "America/St_Johns"],
  ndt: ["-02:30", "America/St_Johns"],
  ast: ["-04:00", "America/Halifax"],
  adt: ["-03:00", "America/Halifax"],
  est: ["-05:00", "America/New_York"],
  edt: ["-04:00", "America/New_York"],
  cst: ["-06:00", "America/Chicago"],
  cdt: ["-05:00", "America/Chicago"],
  mst: ["-07:00", "America/Denver"],
  mdt: ["-06:00", "America/Denver"],
  pst: ["-08:00", "America/Los_Angeles"],
  pdt: ["-07:00", "America/Los_Angeles"],
  akst: ["-09:00", "America/Anchorage"],
  akdt: ["-08:00", "America/Anchorage"],
  hst: ["-10:00"],
};

/** Abbreviations that mean the country's own time there. */
const LOCAL_ABBREVIATIONS: Record<string, string> = {
  "ist IE": "Europe/Dublin",
  "ist IL": "Asia/Jerusalem",
  "cst CN": "Asia/Shanghai",
  "cst TW": "Asia/Taipei",
  "pst PH": "Asia/Manila",
};

/** Regions, short names and well-known cities that the list of zones lacks. */
const MORE_PLACES: Record<string, string> = {
  "America/New_York":
    "et,eastern,nyc,ny,boston,miami,atlanta,washington dc,dc,washington,orlando,pittsburgh,charlotte,new jersey",
  "America/Chicago":
    "ct,central,texas,austin,minneapolis,new orleans,nashville,st louis,kansas city,illinois",
  "America/Denver": "mt,mountain,salt lake city,colorado,utah",
  "America/Los_Angeles":
    "pt,pacific,la,sf,portland,silicon valley,seattle,las vegas,california,cupertino,sacramento",
  "America/Phoenix": "arizona",
  "America/Anchorage": "alaska",
  "Pacific/Honolulu": "hawaii",
  "America/Sao_Paulo": "rio,brasilia",
  "Europe/Moscow": "st petersburg,moskau,москва,москве",
  "Europe/Vienna": "wien",
  "Europe/London": "uk,londres,england,britain,scotland,wales,edinburgh",
  "Europe/Berlin": "frankfurt,cologne,munchen,stuttgart,deutschland",
  "Europe/Madrid": "spain",
  "Europe/Lisbon": "portugal",
  "Europe/Zurich": "geneva",
  "Europe/Rome": "venice,florence",
  "Europe/Kyiv": "kiev,ukraine",
  "Europe/Prague": "czech republic",
  "Europe/Amsterdam": "netherlands,holland",
  "Europe/Istanbul": "turkey",
  "Asia/Kolkata": "bangalore,new delhi,chennai,pune,calcutta,bombay",
  "Asia/Shanghai": "china,shenzhen,guangzhou,peking",
  "Asia/Tokyo": "kyoto,tokio",
  "Asia/Seoul": "korea",
  "Asia/Dubai": "uae",
  "Asia/Karachi": "islamabad",
  "Asia/Ho_Chi_Minh": "saigon,hanoi",
  "Asia/Makassar": "bali",
  "Pacific/Auckland": "new zealand,nz",
};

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

export function zoneNamed(typed: string, region: string): Zone | Refusal | undefined {
  const name = plain(typed);
  if (name === "local" || name === "here") return localZone();
  const local = LOCAL_ABBREVIATIONS[`${name} ${region}`];
  if (local) return { id: local, label: local };
  const [offset, keptIn] = (Object.hasOwn(ABBREVIATIONS, name) && ABBREVIATIONS[name]) || [];
  if (offset) return { id: offset, label: name.toUpperCase(), keptIn };
  const [id, ...others] = zonesOf(name);
  if (!id) return name.includes("/") ? zoneOfDatabase(typed) : undefined;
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
