// `litera/copy`.
import { copyPath, copyValue } from "../../features/copy";
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";

export const handleCopy: Handler = (session) => {
  onOwnRequest(session, "litera/copy", (document, { position, kind }) => {
    const offset = document.text.offsetAt(position);
    if (kind !== "value" && kind !== "json") return copyPath(document, offset, kind);
    return copyValue(document, offset, session.workspace.named(kind) ?? document.language);
  });
  return {};
};
