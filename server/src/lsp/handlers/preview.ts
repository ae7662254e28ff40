import { preview } from "../../features/preview/preview";
import { sourceOf } from "../../features/preview/source";
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";

export const handlePreview: Handler = (session) => {
  onOwnRequest(session, "litera/preview", (document, params) =>
    preview(document, document.text.offsetAt(params.position), params, session.workspace.named(params.view)),
  );
  onOwnRequest(session, "litera/previewSource", function* (document, { position, scope, path }) {
    const span = yield* sourceOf(document, document.text.offsetAt(position), scope, path);
    return span ? document.text.rangeOf(span) : null;
  });
  return {};
};
