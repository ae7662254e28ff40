// `litera/status`.
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";

export const handleStatus: Handler = (session) => {
  onOwnRequest(
    session,
    "litera/status",
    function* ({ analysis }) {
      return { label: analysis.label(), runtime: session.platform.runtime };
    },
    "unused",
  );
  return {};
};
