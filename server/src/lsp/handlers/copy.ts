import { copy } from "../../features/copy";
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";

export const handleCopy: Handler = (session) => {
  onOwnRequest(session, "litera/copy", (document, { position, kind }) =>
    copy(document, document.text.offsetAt(position), kind),
  );
  return {};
};
