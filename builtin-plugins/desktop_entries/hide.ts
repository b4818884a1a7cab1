/** Hides an application through the `hidden` setting, and says how to undo that. */
import { writeListed } from "#config/edit.ts";
import { settings, userConfigPath } from "#config/settings.ts";
import type { Application } from "#desktop/applications/application.ts";
import { abbreviateHome } from "#disk/paths.ts";
import type { Outcome } from "#plugin/item.ts";

export async function hide({ id, name }: Application): Promise<Outcome> {
  await setHidden(id, true);
  return {
    show: [
      {
        name: `${name} is hidden`,
        description: `To undo, remove ${JSON.stringify(id)} from hidden in ${abbreviateHome(userConfigPath)}`,
        icon: { Name: "dialog-information" },
        activate: () => "close",
      },
      {
        name: "Undo",
        description: `Show ${name} again`,
        icon: { Name: "edit-undo" },
        async activate(): Promise<Outcome> {
          await setHidden(id, false);
          return "close";
        },
      },
    ],
  };
}

async function setHidden(id: string, isHidden: boolean): Promise<void> {
  settings.forget();
  const { hidden } = settings();
  if (hidden.includes(id) !== isHidden) await writeListed("hidden", id, isHidden, hidden);
  settings.forget();
}
