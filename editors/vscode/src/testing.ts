import * as vscode from 'vscode';

import { binary } from './binary';
import type { LanguageServer } from './server';
import { Coverage, loadDetails } from './testCoverage';
import { ModuleRun, Session } from './testRun';
import { children, find, isCase, moduleOf, TestTree } from './testTree';
import type { TestClass } from './testTree';

/** How long typing, or a burst of changes on disk, must pause before tests are looked for, in milliseconds. */
const PAUSE = 400;

/** The files that can change which tests there are. */
const WATCHED = '**/{*.java,*.jar,pom.xml,*.gradle,*.gradle.kts}';

/** The Test Explorer, and the commands of the lenses on tests. */
export function registerTesting(context: vscode.ExtensionContext, server: LanguageServer): vscode.Disposable[] {
  const controller = vscode.tests.createTestController('bromo', 'Java');
  const tree = new TestTree(controller);

  async function discover(file?: vscode.Uri): Promise<void> {
    const params = file ? { textDocument: { uri: file.toString() } } : {};
    tree.update((await server.request<TestClass[]>('bromo/tests', params)) ?? [], file);
  }

  const timers = new Map<string | undefined, NodeJS.Timeout>();
  function discoverSoon(file?: vscode.Uri): void {
    clearTimeout(timers.get(file?.toString()));
    timers.set(file?.toString(), setTimeout(() => void discover(file), PAUSE));
  }

  /** `options` are for `bromo test`. */
  async function execute(request: vscode.TestRunRequest, options: string[], token?: vscode.CancellationToken): Promise<void> {
    const coverage = request.profile?.kind === vscode.TestRunProfileKind.Coverage ? new Coverage() : undefined;
    const session = new Session(() => controller.createTestRun(request), coverage, token);
    if (!request.continuous) {
      session.show();
    }
    const chosen = (request.include ?? tree.modules()).flatMap((item) => without(item, request.exclude ?? []));
    for (const module of new Set(chosen.map(moduleOf))) {
      const items = chosen.filter((item) => moduleOf(item) === module);
      // A module's folder may hold other modules, whose tests are not its own.
      const holdsOthers = tree.modules().some((other) => other.id.startsWith(`${module.id}/`));
      const whole = holdsOthers ? children(module.children) : [];
      if (!session.token.isCancellationRequested) {
        const words = [...options, ...(coverage?.options() ?? [])];
        await new ModuleRun(session, tree, module).start(binary(context), items.includes(module) ? whole : items, words);
      }
    }
    session.end();
  }

  async function start(request: vscode.TestRunRequest, options: string[], token?: vscode.CancellationToken): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      void vscode.window.showErrorMessage('Tests run only in a trusted workspace.');
    } else if (request.continuous && token) {
      // VS Code shows nothing of a second run for one request.
      const anew = (): vscode.TestRunRequest => new vscode.TestRunRequest(request.include, request.exclude, request.profile, true);
      repeatOnChange(changes, () => execute(anew(), ['--affected'], token), token);
    } else {
      await vscode.workspace.saveAll(false);
      await execute(request, options);
    }
  }

  function profile(label: string, kind: vscode.TestRunProfileKind, options: string[], isDefault = true): vscode.TestRunProfile {
    return controller.createRunProfile(label, kind, (request, token) => start(request, options, token), isDefault);
  }

  function lensCommand(command: string, own: vscode.TestRunProfile, options: string[]): vscode.Disposable {
    return vscode.commands.registerCommand(command, async (file: string, name: string) => {
      const uri = vscode.Uri.parse(file);
      await discover(uri);
      const items = tree.modules().flatMap((module) => find(module, name) ?? []);
      const inFile = items.filter((item) => item.uri?.toString() === uri.toString());
      await start(new vscode.TestRunRequest(inFile, undefined, own), options);
    });
  }

  controller.refreshHandler = () => discover();
  const watcher = vscode.workspace.createFileSystemWatcher(WATCHED);
  const changes = [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete];
  const anyChange = [...changes, server.onDidChangeProjects];
  const running = profile('Run', vscode.TestRunProfileKind.Run, []);
  running.supportsContinuousRun = true;
  profile('Run Affected', vscode.TestRunProfileKind.Run, ['--affected'], false);
  profile('Run with Coverage', vscode.TestRunProfileKind.Coverage, []).loadDetailedCoverage = loadDetails;
  return [
    new vscode.Disposable(() => {
      timers.forEach(clearTimeout);
      controller.dispose();
    }),
    watcher,
    lensCommand('bromo.runTests', running, []),
    lensCommand('bromo.debugTests', profile('Debug', vscode.TestRunProfileKind.Debug, ['--debug']), ['--debug']),
    ...anyChange.map((event: vscode.Event<unknown>) => event(() => {
      discoverSoon();
    })),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === 'java' && document.uri.scheme === 'file') {
        discoverSoon(document.uri);
      }
    }),
  ];
}

/** Runs a round now, and another after each of the `changes` and each save. Rounds never overlap. */
function repeatOnChange(changes: vscode.Event<vscode.Uri>[], round: () => Promise<void>, token: vscode.CancellationToken): void {
  let last = round();
  let isQueued = false;
  let timer: NodeJS.Timeout | undefined;
  function enqueue(): void {
    if (!isQueued) {
      isQueued = true;
      last = last.then(() => {
        isQueued = false;
        return token.isCancellationRequested ? undefined : round();
      });
    }
  }
  function changed(): void {
    clearTimeout(timer);
    timer = setTimeout(enqueue, PAUSE);
  }
  // Any other file may be a resource.
  const saving = vscode.workspace.onDidSaveTextDocument((document) => {
    if (vscode.workspace.getWorkspaceFolder(document.uri) && vscode.languages.match({ pattern: WATCHED }, document) === 0) {
      changed();
    }
  });
  const listeners = vscode.Disposable.from(saving, ...changes.map((event) => event(changed)));
  token.onCancellationRequested(() => {
    clearTimeout(timer);
    listeners.dispose();
  });
}

/** The items that cover `item`, except for those left out. A case cannot be left out of its method. */
function without(item: vscode.TestItem, excluded: readonly vscode.TestItem[]): vscode.TestItem[] {
  const isBelow = (other?: vscode.TestItem): boolean => !!other && (other.parent === item || isBelow(other.parent));
  if (excluded.includes(item)) {
    return [];
  }
  if (excluded.some((other) => isBelow(other) && !isCase(other))) {
    return children(item.children).flatMap((child) => without(child, excluded));
  }
  return [item];
}
