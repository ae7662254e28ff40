import type { Handler } from "../handler";
import { handleCodeActions } from "./code-actions";
import { handleDiagnostics } from "./diagnostics";
import { handleHover } from "./hover";
import { handleInlayHints } from "./inlay-hints";
import { handleRefresh } from "./refresh";
import { handleSemanticTokens } from "./semantic-tokens";
import { handleSynchronisation } from "./synchronisation";

export const HANDLERS: readonly Handler[] = [
  handleSynchronisation,
  handleRefresh,
  handleDiagnostics,
  handleHover,
  handleSemanticTokens,
  handleInlayHints,
  handleCodeActions,
];
