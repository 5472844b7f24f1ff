import * as vscode from 'vscode';
import type { Position, WorkspaceEdit } from 'vscode-languageclient';
import type { LanguageServer } from './server';

type Question =
  | { kind: 'text'; prompt: string; text: string }
  | { kind: 'one'; prompt: string; choices: string[] }
  | { kind: 'many'; prompt: string; choices: string[]; chosen: number[] };

/** A text, or the positions of choices. */
type Answer = string | number[];

/** The result of `bromo/refactor`. */
interface Step {
  question?: Question;
  edit?: WorkspaceEdit;
  preview?: string;
  renameAt?: Position;
  notice?: string;
}

const PREVIEW = vscode.Uri.parse('bromo-preview:Refactoring preview.diff');

/** The command that carries out a code action, with its questions, its preview and the renaming of its new name. */
export function registerRefactoring(server: LanguageServer): vscode.Disposable[] {
  let diff = '';
  const previewChanges = new vscode.EventEmitter<vscode.Uri>();

  async function isAccepted(preview: string): Promise<boolean> {
    diff = preview;
    previewChanges.fire(PREVIEW);
    await vscode.window.showTextDocument(PREVIEW, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
    const answer = await ask({ kind: 'one', prompt: 'Make these changes?', choices: ['Apply', 'Cancel'] });
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(({ input }) => input instanceof vscode.TabInputText && input.uri.scheme === PREVIEW.scheme),
    );
    return answer?.[0] === 0;
  }

  async function refactor(action: { uri: string; title: string }): Promise<void> {
    const answers: Answer[] = [];
    const next = (): Thenable<Step | undefined> =>
      vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: action.title }, () =>
        server.request<Step>('bromo/refactor', { action, answers }),
      );
    let step = await next();
    while (step?.question) {
      const answer = await ask(step.question);
      if (answer === undefined) {
        return;
      }
      answers.push(answer);
      step = await next();
    }
    if (!step?.edit || (step.preview !== undefined && !(await isAccepted(step.preview)))) {
      return;
    }
    if (!(await server.apply(step.edit))) {
      throw new Error('The files have changed since the refactoring began.');
    }
    if (step.notice) {
      void vscode.window.showInformationMessage(step.notice);
    }
    if (step.renameAt) {
      const position = new vscode.Position(step.renameAt.line, step.renameAt.character);
      await vscode.window.showTextDocument(vscode.Uri.parse(action.uri), { selection: new vscode.Range(position, position) });
      void vscode.commands.executeCommand('editor.action.rename');
    }
  }

  return [
    vscode.Disposable.from(previewChanges),
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW.scheme, {
      onDidChange: previewChanges.event,
      provideTextDocumentContent: () => diff,
    }),
    vscode.commands.registerCommand('bromo.refactor', (action: { uri: string; title: string }) =>
      refactor(action).catch((error: unknown) => {
        void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
      }),
    ),
  ];
}

/** Gives nothing if the user cancels. */
async function ask(question: Question): Promise<Answer | undefined> {
  if (question.kind === 'text') {
    return vscode.window.showInputBox({ prompt: question.prompt, value: question.text, ignoreFocusOut: true });
  }
  const chosen = question.kind === 'many' ? question.chosen : [];
  const items = question.choices.map((label, index) => ({ label, index, picked: chosen.includes(index) }));
  const options = { title: question.prompt, ignoreFocusOut: true };
  if (question.kind === 'many') {
    return (await vscode.window.showQuickPick(items, { ...options, canPickMany: true }))?.map(({ index }) => index);
  }
  const item = await vscode.window.showQuickPick(items, options);
  return item && [item.index];
}
