// The shape of each file in `handlers/`.
import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "./session";

/** Registers the requests of one feature, once the client's capabilities are known, and answers what it offers. */
export type Handler = (session: Session) => ServerCapabilities;
