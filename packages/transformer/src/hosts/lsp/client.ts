import { type MessageConnection, MessageType } from "vscode-languageserver-protocol/node";

/** The editor, as a server speaks to it. */
export class Client {
  constructor(private readonly connection: MessageConnection) {}

  async ask(method: string, params?: unknown): Promise<unknown> {
    return this.connection.sendRequest(method, ...(params === undefined ? [] : [params]));
  }

  /** An editor that has gone is noticed when the input ends. */
  tell(method: string, params: unknown): void {
    (async () => this.connection.sendNotification(method, params))().catch(() => {});
  }

  show(message: string, type: MessageType = MessageType.Warning): void {
    this.tell("window/showMessage", { type, message: `sugarloop: ${message}` });
  }

  log(message: string): void {
    this.tell("window/logMessage", { type: MessageType.Error, message });
  }
}
