import * as vscode from 'vscode';
import { LanguageClient, State } from 'vscode-languageclient/node';

import type { OptionalVersionedTextDocumentIdentifier, WorkspaceEdit } from 'vscode-languageclient/node';
import { binary, trust } from './binary';
import { StatusItem } from './status';
import type { Status } from './status';

/** Those that the server may put in its answers. */
const COMMANDS = ['editor.action.triggerParameterHints', 'bromo.refactor'];

/** The one `bromo lsp` of this window. */
export class LanguageServer {
  private client: LanguageClient | undefined;
  /** Starts and stops happen one after another, however quickly they are asked for. */
  private queue: Promise<void> = Promise.resolve();
  private readonly outputChannel = vscode.window.createOutputChannel('bromo', { log: true });
  private readonly status = new StatusItem();
  private readonly projectChanges = new vscode.EventEmitter<void>();
  /** The projects have loaded, or may have other libraries now. */
  readonly onDidChangeProjects = this.projectChanges.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    const showLog = vscode.commands.registerCommand('bromo.showLog', () => {
      this.outputChannel.show();
    });
    context.subscriptions.push(this.outputChannel, this.status, showLog);
  }

  /** Waits for a start that is under way. Gives nothing if the server does not run. */
  async request<Result>(method: string, params: object): Promise<Result | undefined> {
    await this.queue;
    return this.client?.isRunning() ? this.client.sendRequest<Result>(method, params) : undefined;
  }

  /** Tells whether the edit was made. It is not if a file has another version than the edit is for. */
  async apply(edit: WorkspaceEdit): Promise<boolean> {
    const isOutdated = ({ uri, version }: OptionalVersionedTextDocumentIdentifier): boolean =>
      version !== null && vscode.workspace.textDocuments.some((it) => it.uri.toString() === uri && it.version !== version);
    if (!this.client || edit.documentChanges?.some((it) => 'textDocument' in it && isOutdated(it.textDocument))) {
      return false;
    }
    return vscode.workspace.applyEdit(await this.client.protocol2CodeConverter.asWorkspaceEdit(edit), { isRefactoring: true });
  }

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(() => this.start());
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const { client } = this;
      this.client = undefined;
      if (client?.isRunning()) {
        await client.dispose();
      }
    });
  }

  private async start(): Promise<void> {
    const command = binary(this.context);
    const initializationOptions = vscode.workspace.getConfiguration().get('bromo');
    const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'java' }));
    this.client = new LanguageClient(
      'bromo',
      { command, args: ['lsp'], options: { env: { ...process.env, ...trust() } } },
      { documentSelector, initializationOptions, outputChannel: this.outputChannel },
    );
    this.followStatus(this.client);
    try {
      await this.client.start();
    } catch (error) {
      const message = `Cannot start ${command}: ${String(error)}. Check the bromo.path setting.`;
      this.status.failed(message);
      void vscode.window.showErrorMessage(message);
    }
  }

  private followStatus(client: LanguageClient): void {
    client.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = { bromoStatus: true, bromoLinks: true, bromoCommands: COMMANDS };
      },
      initialize: () => undefined,
      getState: () => ({ kind: 'static' }),
      clear: () => undefined,
    });
    client.onNotification('bromo/status', (status: Status) => {
      this.status.show(status);
      this.projectChanges.fire();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting) {
        this.status.starting();
      } else if (newState === State.Stopped && client === this.client) {
        this.status.failed('The language server has stopped. Its log may say why.');
      }
    });
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step, step);
    return this.queue;
  }
}
