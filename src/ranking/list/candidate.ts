import type { Fields } from "../match/fields.ts";

/** What the ranking needs to know of a row. */
export interface Candidate {
  name: string;
  /** Its English name, where `name` is translated. The settings and the original's history know it by either. */
  englishName?: string;
  description?: string;
  keywords?: string[];
  /** What a pick of it is remembered under. A row without a key is never recorded. */
  key?: string;
  /** What it is found by; by default its name, keywords and description. */
  fields?: Fields;
  /** A place on the matcher's scale, instead of a match. */
  score?: number;
  /** Ranks as the row with this key and name does, and just above it. */
  above?: { key: string; name: string };
  /** Stays at the end of a full list, unless that is full of rows found by their names. */
  keepsPlace?: boolean;
  /** Shown only when nothing else is. */
  lastResort?: boolean;
}
