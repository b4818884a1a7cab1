/** A parsed RON or TOML file, and its check against a schema. */
import * as v from "valibot";
import type { SourceError } from "./source-error.ts";

export type KeyPath = readonly (string | number)[];

export interface Document {
  value: unknown;
  /** An error at the value with this path, or at its nearest parent that the file has. */
  errorAt(path: KeyPath, message: string): SourceError;
}

/** The document's value as the schema gives it. Throws a `SourceError` for the first mistake. */
export function validate<Output>(schema: v.GenericSchema<unknown, Output>, document: Document): Output {
  const result = v.safeParse(schema, document.value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = (issue.path ?? []).map((step) => String(step.key));
  throw document.errorAt(path, describeIssue(path, issue));
}

export function describeIssue(path: KeyPath, issue: v.BaseIssue<unknown>): string {
  const subject = path.length > 0 ? `\`${path.join(".")}\`` : "the file";
  if (issue.input === undefined) return `${subject} is missing`;
  if (!issue.message.startsWith("Invalid ")) return `${subject}: ${issue.message}`;
  const expected = issue.expected ?? "a whole number";
  const wanted = expected.replace("Array", "a list").replace("Object", "a group of fields");
  return `${subject}: expected ${wanted}, found ${issue.received}`;
}
