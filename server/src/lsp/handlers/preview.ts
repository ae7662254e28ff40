// The preview's two requests, and the notification that has it ask again.
import { preview } from "../../features/preview/preview";
import { sourceOf } from "../../features/preview/source";
import type { Handler } from "../handler";
import { toLocation } from "../locations";
import { onOwnRequest } from "../own-requests";
import type { Notifications } from "../protocol";
import type { Tracked } from "../tracked";

export const handlePreview: Handler = (session) => {
  // A client that has never asked for a preview would not know the notification.
  const previewed = new WeakSet<Tracked>();
  session.refreshListeners.push((tracked) => {
    if (!previewed.has(tracked)) return;
    const params: Notifications["litera/previewChanged"] = { textDocument: { uri: tracked.uri } };
    void session.connection.sendNotification("litera/previewChanged", params);
  });

  onOwnRequest(session, "litera/preview", (document, params) => {
    previewed.add(session.find(document.uri) as Tracked);
    const target = params.view === "yaml" ? params.view : session.workspace.named(params.view);
    return preview(document, document.text.offsetAt(params.position), params, target);
  });
  onOwnRequest(session, "litera/previewSource", function* (document, params) {
    const location = yield* sourceOf(document, document.text.offsetAt(params.position), params);
    if (!location) return null;
    if (location.uri === document.uri) return document.text.rangeOf(location.span);
    return Promise.resolve(toLocation(session, location)).then((found) => found && { ...found.range, uri: found.uri });
  });
  return {};
};
