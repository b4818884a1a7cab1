/** The values that several kinds of manifest share. */
import * as v from "valibot";
import { messageOf } from "../base/errors.ts";
import { compileRegex } from "../formats/regex.ts";
import { type Icon, IconSchema } from "../protocol/values.ts";

/** `Name("…")`, `Mime("…")`, or a bare name. */
export const ManifestIconSchema = v.pipe(
  v.nullish(v.union([IconSchema, v.string()], 'expected Name("…") or Mime("…")')),
  v.transform((icon): Icon | undefined => (typeof icon === "string" ? { Name: icon } : (icon ?? undefined))),
);

export const RegexSchema = v.pipe(
  v.string(),
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) compileRegex(dataset.value);
    } catch (error) {
      addIssue({ message: `not a valid regex (${messageOf(error)})` });
    }
  }),
);
