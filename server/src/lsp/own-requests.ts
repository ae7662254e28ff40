// Registers Litera's own requests with their types.
import type { CancellationToken } from "vscode-languageserver";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import type { Requests } from "./protocol";
import type { OtherFiles, Session } from "./session";

/** Answers one of Litera's own requests about a document. */
export function onOwnRequest<M extends keyof Requests>(
  session: Session,
  method: M,
  task: (
    document: OpenDocument,
    params: Requests[M]["params"],
  ) => Work<Requests[M]["result"] | Promise<Requests[M]["result"] | null> | null>,
  otherFiles?: OtherFiles,
): void {
  session.connection.onRequest(method, (params: Requests[M]["params"], token: CancellationToken) =>
    session.answer(params.textDocument, token, (document) => task(document, params), otherFiles),
  );
}
