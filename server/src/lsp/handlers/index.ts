// The list of handlers.
import type { Handler } from "../handler";
import { handleCodeActions } from "./code-actions";
import { handleColours } from "./colours";
import { handleConvert } from "./convert";
import { handleCopy } from "./copy";
import { handleCompletion } from "./completion";
import { handleDefinition } from "./definition";
import { handleDiagnostics } from "./diagnostics";
import { handleFileMoves } from "./file-moves";
import { handleFolds } from "./folds";
import { handleFormatting } from "./formatting";
import { handleHover } from "./hover";
import { handleInlayHints } from "./inlay-hints";
import { handleLinks } from "./links";
import { handlePreview } from "./preview";
import { handleReferences } from "./references";
import { handleRefresh } from "./refresh";
import { handleRename } from "./rename";
import { handleSelections } from "./selections";
import { handleSemanticTokens } from "./semantic-tokens";
import { handleSignatureHelp } from "./signature-help";
import { handleSymbols } from "./symbols";
import { handleStatus } from "./status";
import { handleSynchronisation } from "./synchronisation";
import { handleWorkspaceSymbols } from "./workspace-symbols";

export const HANDLERS: readonly Handler[] = [
  handleSynchronisation,
  handleRefresh,
  handleDiagnostics,
  handleHover,
  handleSemanticTokens,
  handleInlayHints,
  handleCodeActions,
  handleColours,
  handleDefinition,
  handleFolds,
  handleLinks,
  handleSelections,
  handleSymbols,
  handleWorkspaceSymbols,
  handleFormatting,
  handleStatus,
  handlePreview,
  handleCopy,
  handleConvert,
  handleReferences,
  handleRename,
  handleFileMoves,
  handleCompletion,
  handleSignatureHelp,
];
