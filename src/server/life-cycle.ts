/** The protocol allows requests only between `initialize` and `shutdown`, which its library leaves to the server. */
import type { Connection, Message, ResponseMessage } from "vscode-languageserver";
import { serverLibrary } from "./libraries.js";

type Stage = "starting" | "running" | "shut down";

/** Why a method cannot be served at a stage. */
function refusalOf(method: string, stage: Stage): { code: number; message: string } | undefined {
  const { InvalidRequest, ServerNotInitialized } = serverLibrary().ErrorCodes;
  if (method === "exit") return undefined;
  if (stage === "shut down") return { code: InvalidRequest, message: "the server has shut down" };
  if (method === "initialize")
    return stage === "running" ? { code: InvalidRequest, message: "the server is initialized already" } : undefined;
  return stage === "starting" ? { code: ServerNotInitialized, message: "send `initialize` first" } : undefined;
}

/** On standard input and output. A request out of turn gets an error, and a notification is dropped. */
export function connect(): Connection {
  const { createConnection, Message: messages, StreamMessageWriter } = serverLibrary();
  const writer = new StreamMessageWriter(process.stdout);
  let stage: Stage = "starting";
  const handleMessage = (message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> => {
    if (!messages.isRequest(message) && !messages.isNotification(message)) return next(message);
    const error = refusalOf(message.method, stage);
    if (!messages.isRequest(message)) return error ? undefined : next(message);
    if (error) return writer.write({ jsonrpc: "2.0", id: message.id, error } as ResponseMessage);
    if (message.method === "initialize") stage = "running";
    if (message.method === "shutdown") stage = "shut down";
    return next(message);
  };
  // Given the input as a stream, the library ends the process when that closes. Its types allow no such mix.
  return createConnection(process.stdin, writer as unknown as NodeJS.WritableStream, {
    messageStrategy: { handleMessage },
  });
}
