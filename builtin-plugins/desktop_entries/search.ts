import { type Application, applications, type Catalogue } from "../../src/applications/catalogue.ts";
import type { Action, Awaitable, Outcome } from "../../src/plugin/item.ts";
import type { Row } from "../../src/plugin/row.ts";
import type { Icon } from "../../src/protocol/values.ts";
import type { Fields } from "../../src/ranking/fields.ts";
import { derived } from "../../src/system/live.ts";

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
