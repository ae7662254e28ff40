// `litera/status`, and the notification that has a client ask again.
import { schemaStatus } from "../../features/schema/status";
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";
import type { Notifications } from "../protocol";
import type { Tracked } from "../tracked";

export const handleStatus: Handler = (session) => {
  // A client that has not asked would not know the notification, and one that has been told needs no second.
  const asked = new WeakSet<Tracked>();
  session.refreshListeners.push((tracked) => {
    if (!asked.delete(tracked)) return;
    const params: Notifications["litera/statusChanged"] = { textDocument: { uri: tracked.uri } };
    void session.connection.sendNotification("litera/statusChanged", params);
  });

  onOwnRequest(session, "litera/status", function* (document) {
    asked.add(session.find(document.uri) as Tracked);
    const schemas = schemaStatus(document);
    const unread = document.analysis.unreadCode ? yield* document.analysis.unreadCode() : [];
    return {
      label: document.analysis.label(),
      runtime: session.platform.runtime,
      ...(schemas.length > 0 && { schemas }),
      ...(unread[0] && { unread: { count: unread.length, line: document.text.positionAt(unread[0].start).line } }),
    };
  });
  return {};
};
