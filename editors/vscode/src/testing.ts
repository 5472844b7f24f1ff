import * as vscode from 'vscode';

import { binary } from './binary';
import type { LanguageServer } from './server';
import { ModuleRun } from './testRun';
import { children, find, isCase, moduleOf, TestTree } from './testTree';
import type { TestClass } from './testTree';

/** How long typing, or a burst of changes on disk, must pause before tests are looked for, in milliseconds. */
const PAUSE = 400;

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

  async function execute(request: vscode.TestRunRequest, debug: boolean): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      void vscode.window.showErrorMessage('Tests run only in a trusted workspace.');
      return;
    }
    await vscode.workspace.saveAll(false);
    const run = controller.createTestRun(request);
    const chosen = (request.include ?? tree.modules()).flatMap((item) => without(item, request.exclude ?? []));
    for (const module of new Set(chosen.map(moduleOf))) {
      const items = chosen.filter((item) => moduleOf(item) === module);
      // A module's folder may hold other modules, whose tests are not its own.
      const holdsOthers = tree.modules().some((other) => other.id.startsWith(`${module.id}/`));
      const whole = holdsOthers ? children(module.children) : [];
      if (!run.token.isCancellationRequested) {
        await new ModuleRun(run, tree, module).start(binary(context), items.includes(module) ? whole : items, debug);
      }
    }
    run.end();
  }

  function profile(label: string, command: string, debug: boolean): vscode.Disposable {
    const kind = debug ? vscode.TestRunProfileKind.Debug : vscode.TestRunProfileKind.Run;
    const own = controller.createRunProfile(label, kind, (request) => execute(request, debug), true);
    return vscode.commands.registerCommand(command, async (file: string, name: string) => {
      const uri = vscode.Uri.parse(file);
      await discover(uri);
      const items = tree.modules().flatMap((module) => find(module, name) ?? []);
      const inFile = items.filter((item) => item.uri?.toString() === uri.toString());
      await execute(new vscode.TestRunRequest(inFile, undefined, own), debug);
    });
  }

  controller.refreshHandler = () => discover();
  const watcher = vscode.workspace.createFileSystemWatcher('**/{*.java,*.jar,pom.xml,*.gradle,*.gradle.kts}');
  const anyChange = [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete, server.onDidChangeProjects];
  return [
    new vscode.Disposable(() => {
      timers.forEach(clearTimeout);
      controller.dispose();
    }),
    watcher,
    profile('Run', 'bromo.runTests', false),
    profile('Debug', 'bromo.debugTests', true),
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

/** The items that cover `item`, except for those left out. A case can only be run with the rest of its method. */
function without(item: vscode.TestItem, excluded: readonly vscode.TestItem[]): vscode.TestItem[] {
  const isBelow = (other?: vscode.TestItem): boolean => !!other && (other.parent === item || isBelow(other.parent));
  if (excluded.includes(item)) {
    return [];
  }
  if (excluded.some((other) => isBelow(other) && !isCase(other))) {
    return children(item.children).flatMap((child) => without(child, excluded));
  }
  return [isCase(item) && item.parent ? item.parent : item];
}
