/** Where a bus listens, by "Server Addresses" in the D-Bus specification. Only Unix sockets are used. */

import { statOf } from "../../disk/files.ts";
import { runtimeDirectory } from "../../disk/paths.ts";

export type BusKind = "session" | "system";

export function busSocket(kind: BusKind): string | undefined {
  const { DBUS_SESSION_BUS_ADDRESS, DBUS_SYSTEM_BUS_ADDRESS } = process.env;
  const addresses = kind === "session" ? DBUS_SESSION_BUS_ADDRESS : DBUS_SYSTEM_BUS_ADDRESS;
  const usual =
    kind === "session" ? runtimeDirectory && `${runtimeDirectory}/bus` : "/var/run/dbus/system_bus_socket";
  const sockets = addresses ? addresses.split(";").map(socketOf) : [usual];
  return sockets.find((socket) => socket && (socket.startsWith("\0") || statOf(socket)));
}

function socketOf(address: string): string | undefined {
  const [, kind, escaped = ""] = /^unix:(?:.*,)?(path|abstract)=([^,]*)/.exec(address) ?? [];
  if (kind === undefined) return undefined;
  const name = escaped.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll("%", ""), "hex").toString(),
  );
  return kind === "abstract" ? `\0${name}` : name;
}
