import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

import { binary, trust } from './binary';

/** The one `bromo lsp` of this window. */
export class LanguageServer {
  private client: LanguageClient | undefined;
  /** Starts and stops happen one after another, however quickly they are asked for. */
  private queue: Promise<void> = Promise.resolve();
  private readonly outputChannel = vscode.window.createOutputChannel('bromo', { log: true });

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.outputChannel);
  }

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(() => this.start());
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      if (this.client?.isRunning()) {
        await this.client.dispose();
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
    try {
      await this.client.start();
    } catch (error) {
      void vscode.window.showErrorMessage(`Cannot start ${command}: ${String(error)}. Check the bromo.path setting.`);
    }
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(step, step);
    return this.queue;
  }
}
