/** The values that several messages share. */
import * as v from "valibot";

export const IdSchema = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffff_ffff));

export const IconSchema = v.union([v.object({ Name: v.string() }), v.object({ Mime: v.string() })]);
/** A theme icon or path (`Name`), or the icon of a file type (`Mime`). */
export type Icon = v.InferOutput<typeof IconSchema>;

export const WindowIdSchema = v.strictTuple([IdSchema, IdSchema]);
export type WindowId = v.InferOutput<typeof WindowIdSchema>;

const GpuPreferenceSchema = v.union([
  v.picklist(["Default", "NonDefault"]),
  v.object({ SpecificIdx: IdSchema }),
]);
export type GpuPreference = v.InferOutput<typeof GpuPreferenceSchema>;

export const DesktopEntrySchema = v.object({
  path: v.string(),
  gpu_preference: v.nullish(GpuPreferenceSchema, "Default"),
  action_name: v.nullish(v.string(), null),
});
/** A desktop file for the frontend to launch. */
export type DesktopEntry = v.InferOutput<typeof DesktopEntrySchema>;

/** A message with no content, such as `"Exit"`, which may also arrive as `{"Exit":null}`. */
export function bareWord<const Word extends string>(word: Word): v.GenericSchema<unknown, Word> {
  return v.pipe(
    v.union([v.literal(word), v.object({ [word]: v.null() })]),
    v.transform((): Word => word),
  );
}
