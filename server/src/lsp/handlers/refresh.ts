import type { Handler } from "../handler";

/** An index that is being built reports many changes, and each refresh makes the client ask for everything. */
const DELAY_MS = 100;

/** Has the client ask again when settings or other files have changed the answers. */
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
