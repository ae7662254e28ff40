// Has the client ask again when settings or other files have changed a document's answers.
import type { Handler } from "../handler";

/** One change may touch many documents, and each refresh makes the client ask for everything that it shows. */
const DELAY_MS = 100;

export const handleRefresh: Handler = ({ connection, capabilities, refreshListeners }) => {
  const { diagnostics, inlayHint, semanticTokens } = capabilities.workspace ?? {};
  const methods = [
    ...(diagnostics?.refreshSupport && capabilities.textDocument?.diagnostic ? ["diagnostic"] : []),
    ...(inlayHint?.refreshSupport ? ["inlayHint"] : []),
    ...(semanticTokens?.refreshSupport ? ["semanticTokens"] : []),
  ];
  let pending = false;
  refreshListeners.push(() => {
    if (pending) return;
    pending = true;
    setTimeout(() => {
      pending = false;
      for (const method of methods) connection.sendRequest(`workspace/${method}/refresh`).catch(() => undefined);
    }, DELAY_MS);
  });
  return {};
};
