import type { Application, Catalogue } from "#desktop/applications/application.ts";
import { applications } from "#desktop/applications/catalogue.ts";
import { derived } from "#disk/live.ts";
import type { Action, Awaitable, Outcome } from "#plugin/item.ts";
import type { Row } from "#plugin/row.ts";
import type { Icon } from "#protocol/values.ts";
import type { Fields } from "#ranking/fields.ts";

/** A class, so that thousands of rows share their functions. */
class ApplicationRow implements Row {
  readonly key: string;
  readonly name: string;
  readonly description: string;
  readonly fields: Fields;
  readonly icon: Icon;

  constructor(private readonly application: Application) {
    this.key = application.id;
    this.name = application.name;
    this.description = application.description;
    this.fields = application.fields;
    this.icon = { Name: application.icon || "application-x-executable" };
  }

  activate(): Outcome {
    const { path, nonDefaultGpu } = this.application;
    return { launch: { path, gpu_preference: nonDefaultGpu ? "NonDefault" : "Default", action_name: null } };
  }

  async actions(): Promise<Action[]> {
    return (await import("./menu.ts")).menuFor(this.application);
  }
}

const rowsOf = derived(({ listed }: Catalogue): Row[] =>
  listed.map((application) => new ApplicationRow(application)),
);

export function search(): Awaitable<Row[]> {
  const catalogue = applications();
  return catalogue instanceof Promise ? catalogue.then(rowsOf) : rowsOf(catalogue);
}
