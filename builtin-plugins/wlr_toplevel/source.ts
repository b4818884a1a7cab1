/** `wlr-foreign-toplevel-management-unstable-v1`. */
import type { WindowSource } from "#desktop/windows/source.ts";
import { ToplevelSource } from "#desktop/windows/toplevels.ts";

const ManagerEvent = { toplevel: 0, finished: 1 };
const HandleEvent = { title: 0, appId: 1, state: 4, done: 5, closed: 6 };
const HandleRequest = { activate: 4, close: 5, destroy: 7 };

export const source: WindowSource = new ToplevelSource((wayland, add) => {
  wayland.bind("zwlr_foreign_toplevel_manager_v1", 1, (announcement) => {
    if (announcement.opcode === ManagerEvent.finished) wayland.close();
    if (announcement.opcode !== ManagerEvent.toplevel) return;
    const handle = announcement.uint();
    const toplevel = add({
      activate: (seat) => wayland.send(handle, HandleRequest.activate, seat),
      close: () => wayland.send(handle, HandleRequest.close),
    });
    wayland.listen(handle, (event) => {
      if (event.opcode === HandleEvent.title) toplevel.pending.title = event.string();
      else if (event.opcode === HandleEvent.appId) toplevel.pending.appId = event.string();
      else if (event.opcode === HandleEvent.state) toplevel.setStates(event.uints());
      else if (event.opcode === HandleEvent.done) toplevel.commit();
      else if (event.opcode === HandleEvent.closed) {
        toplevel.remove();
        wayland.destroy(handle, HandleRequest.destroy);
      }
    });
  });
});
