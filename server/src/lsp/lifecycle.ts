// Turns away what a client sends before `initialize` or after `shutdown`, as the protocol asks.
import { type Connection, type ConnectionOptions, ErrorCodes, Message, ResponseError } from "vscode-languageserver";

/** The library lets a strategy pass a request on but not answer it, so one that is out of turn is sent here. */
const REFUSE = "$/litera/refuse";

type Phase = "starting" | "running" | "stopping";

function errorFor(method: string, phase: Phase): { code: number; message: string } | undefined {
  if (phase === "stopping") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if (method === "initialize") {
    return phase === "running"
      ? { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" }
      : undefined;
  }
  return phase === "starting"
    ? { code: ErrorCodes.ServerNotInitialized, message: "send `initialize` first" }
    : undefined;
}

/** Makes a connection, with `connect`, on which no handler sees a message that is out of turn. */
export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let phase: Phase = "starting";
  const connection = connect({
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message) && phase !== "running" && message.method !== "exit") return undefined;
        if (!Message.isRequest(message)) return next(message);
        const error = errorFor(message.method, phase);
        if (!error) phase = message.method === "shutdown" ? "stopping" : "running";
        const request = error ? { ...message, method: REFUSE, params: error } : message;
        return next(request);
      },
    },
  });
  connection.onRequest(REFUSE, ({ code, message }: ResponseError) => new ResponseError(code, message));
  return connection;
}
