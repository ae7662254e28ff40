// The code action that fetches a document's schemas. The server uses the network for nothing else.
import { type CodeAction, type CodeActionParams, CodeActionTriggerKind, type Command } from "vscode-languageserver";
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from "vscode-languageserver";
import { shortened } from "../../core/layout";
import { overlaps } from "../../core/span";
import type { Work } from "../../core/work";
import { diagnostics } from "../../features/diagnostics";
import { CATALOGUE, type Fetched } from "../../workspace/file-system";
import type { OpenDocument } from "../../workspace/open-document";
import { asPlainNotice } from "../notice";
import type { Session } from "../session";
import { toDiagnostic } from "../to-protocol";

/** Its one argument is the document's URI, so no client can name a host to allow. */
export const FETCH_SCHEMAS = "litera.fetchSchemas";
const MAX_HOSTS_LENGTH = 200;
const MAX_FAILURES_SHOWN = 3;

const isTrusted = ({ configuration }: Session): boolean => configuration.editorState?.isTrusted !== false;

/** The action for a `schema-unavailable` diagnostic in the range, if fetching could mend it. */
export function* fetchActions(
  session: Session,
  document: OpenDocument,
  { textDocument: { uri }, range, context }: CodeActionParams,
): Work<(CodeAction & { command: Command })[]> {
  // This is how an editor asks for the fixes that it applies by itself, as on saving.
  const isUnattended = context.triggerKind === CodeActionTriggerKind.Automatic && context.only;
  if (!session.platform.startFetch || !isTrusted(session) || isUnattended) return [];
  const selection = document.text.spanOf(range);
  const resolves = (yield* diagnostics(document)).find(
    ({ code, span }) => code === "schema-unavailable" && overlaps(span, selection),
  );
  const hosts = (resolves ? (document.schemas?.applied ?? []) : [])
    .filter(({ span }) => !span || overlaps(span, selection))
    .flatMap(({ schema }) => [...(schema?.documents ?? [])])
    .flatMap(([url, { isFetchable }]) => (isFetchable ? new URL(url).host : []));
  if (!resolves || hosts.length === 0) return [];
  const title = `Fetch the schema from ${shortened([...new Set(hosts)].join(", "), MAX_HOSTS_LENGTH)}, and the catalogue`;
  const command = { title, command: FETCH_SCHEMAS, arguments: [uri] };
  return [{ title, kind: "quickfix", command, diagnostics: [toDiagnostic(session, uri, document.text, resolves)] }];
}

/** Each document that has read a copy which changes gets new diagnostics, as for any other file. */
export async function fetchSchemas(session: Session, uri: string): Promise<void> {
  const { platform, connection, workspace } = session;
  const refuse = (reason: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, reason);
  if (!platform.startFetch) throw refuse("this server cannot fetch schemas");
  if (!isTrusted(session)) throw refuse("schemas are not fetched in a workspace that is not trusted");
  // As a request, so that it is the latest text that chooses the schemas.
  const schemas = await session.answer({ uri }, undefined, function* (document) {
    return document.schemas;
  });
  if (!schemas) throw refuse("the document is not open");

  const outcomes: Fetched[] = [];
  const fetch = await platform.startFetch((fetched) => outcomes.push(fetched));
  await workspace.schemas.refresh(CATALOGUE, fetch);
  await schemas.refresh(fetch);

  const failures = outcomes.flatMap(({ failure }) => failure ?? []);
  if (failures.length === 0) return;
  const more = failures.length > MAX_FAILURES_SHOWN ? [`and ${failures.length - MAX_FAILURES_SHOWN} more`] : [];
  const message = asPlainNotice(`Litera: ${[...failures.slice(0, MAX_FAILURES_SHOWN), ...more].join("; ")}`);
  await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}
