// Turns away what a client sends before `initialize`, after `shutdown` or with bad parameters, as the protocol asks.
import { type Connection, type ConnectionOptions, ErrorCodes, Message, ResponseError } from "vscode-languageserver";
import type { RequestMessage } from "vscode-languageserver";
import { NOTIFICATIONS, REQUESTS } from "./params";

/** The library lets a strategy pass a request on but not answer it, so one that is turned away is sent here. */
const REFUSE = "$/litera/refuse";

type Phase = "starting" | "running" | "stopping";

function errorFor({ method, params }: RequestMessage, phase: Phase): { code: number; message: string } | undefined {
  if (phase === "stopping") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if (phase === "running" && method === "initialize")
    return { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
  if (phase === "starting" && method !== "initialize")
    return { code: ErrorCodes.ServerNotInitialized, message: "send `initialize` first" };

  const check = REQUESTS.get(method);
  if (!check) return { code: ErrorCodes.MethodNotFound, message: `the server has no method \`${method}\`` };
  const message = check(params, "params");
  return message === undefined ? undefined : { code: ErrorCodes.InvalidParams, message };
}

/** Makes a connection, with `connect`, on which no handler sees a message that is out of turn or malformed. */
export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let phase: Phase = "starting";
  const connection: Connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message)) {
          const { method, params } = message;
          if (phase !== "running" && method !== "exit") return undefined;
          const flaw = NOTIFICATIONS.get(method)?.(params, "params");
          return flaw === undefined ? next(message) : connection.console.error(`${method} was ignored: ${flaw}`);
        }
        if (!Message.isRequest(message)) return next(message);
        const error = errorFor(message, phase);
        if (!error) phase = message.method === "shutdown" ? "stopping" : "running";
        const request = error ? { ...message, method: REFUSE, params: error } : message;
        return next(request);
      },
    },
  });
  connection.onRequest(REFUSE, ({ code, message }: ResponseError) => new ResponseError(code, message));
  return connection;
}
