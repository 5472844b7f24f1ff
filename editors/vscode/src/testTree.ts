import { basename } from 'node:path';

import * as vscode from 'vscode';
import type { Range } from 'vscode-languageclient';

/** An element of the answer to `bromo/tests`. */
export interface TestClass {
  uri: string;
  folder: string;
  name: string;
  displayName: string | null;
  range: Range;
  methods: { name: string; displayName: string | null; range: Range | null }[];
}

/**
 * The items of the Test Explorer: modules, classes, methods, and the cases that a run has shown. The id of a module is
 * the URI of its folder, and that of a class or a method is what `bromo test --test` takes.
 */
export class TestTree {
  /** What `--test` takes for each case. */
  private readonly caseNames = new WeakMap<vscode.TestItem, string>();

  constructor(private readonly controller: vscode.TestController) {}

  /** `classes` are all those in `file`, or else in the workspace. Items that stay keep their results. */
  update(classes: TestClass[], file?: vscode.Uri): void {
    const current = new Set<vscode.TestItem>();
    for (const found of classes) {
      const [uri, folder] = [vscode.Uri.parse(found.uri), vscode.Uri.parse(found.folder)];
      const module = this.child(this.controller.items, found.folder, basename(folder.fsPath), folder);
      const outer = find(module, found.name.replace(/\$[^$]*$/, ''));
      const parent = outer && outer.id !== found.name ? outer : module;
      const label = parent === module ? found.name.replace(/.*\./, '') : found.name.slice(parent.id.length + 1);
      const item = this.child(parent.children, found.name, label, uri);
      const packageName = parent === module ? found.name.slice(0, -label.length - 1) : '';
      item.label = found.displayName ?? label;
      item.description = found.displayName ? found.name.slice(parent === module ? 0 : -label.length) : packageName;
      item.range = toRange(found.range);
      current.add(item);
      for (const { name, displayName, range } of found.methods) {
        const method = this.child(item.children, `${found.name}#${name}`, name, uri);
        method.label = displayName ?? name;
        method.description = displayName ? name : '';
        method.range = range ? toRange(range) : undefined;
        current.add(method);
      }
    }
    this.controller.items.forEach((module) => {
      prune(module, (item) => current.has(item) || (!!file && item.uri?.toString() !== file.toString()));
      if (module.children.size === 0) {
        this.controller.items.delete(module.id);
      }
    });
  }

  modules(): vscode.TestItem[] {
    return children(this.controller.items);
  }

  /** The item that a result is for. It is added if only a run could tell of it. */
  itemFor(module: vscode.TestItem, subject: Subject): vscode.TestItem {
    const { class: name, method } = subject;
    let item = name ? (find(module, name) ?? this.child(module.children, name, name)) : module;
    if (method) {
      item = this.child(item.children, `${item.id}#${method}`, method, item.uri);
    }
    if (subject.case) {
      const holder = item;
      item = this.child(holder.children, `${holder.id} ${subject.case}`, subject.case, holder.uri);
      this.caseNames.set(item, subject.test ?? holder.id);
    }
    return item;
  }

  /** What `--test` takes to run a class, a method or a case. */
  nameOf(item: vscode.TestItem): string {
    return this.caseNames.get(item) ?? item.id;
  }

  private child(siblings: vscode.TestItemCollection, id: string, label: string, uri?: vscode.Uri): vscode.TestItem {
    let item = siblings.get(id);
    if (!item || (uri && item.uri?.toString() !== uri.toString())) {
      item = this.controller.createTestItem(id, label, uri);
      siblings.add(item);
    }
    return item;
  }
}

/** What an event of `bromo test` is about. */
export interface Subject {
  class: string | null;
  method: string | null;
  case: string | null;
  test: string | null;
}

export function children(items: vscode.TestItemCollection): vscode.TestItem[] {
  return Array.from(items, ([, item]) => item);
}

export function moduleOf(item: vscode.TestItem): vscode.TestItem {
  return item.parent ? moduleOf(item.parent) : item;
}

export function isCase(item: vscode.TestItem): boolean {
  return !!item.parent && item.id.includes(' ');
}

/** A class or a method below `parent`. */
export function find(parent: vscode.TestItem, id: string): vscode.TestItem | undefined {
  const leadsThere = (item: vscode.TestItem): boolean => id.startsWith(`${item.id}$`) || id.startsWith(`${item.id}#`);
  const own = parent.children.get(id);
  const next = own ? undefined : children(parent.children).find(leadsThere);
  return next ? find(next, id) : own;
}

function prune(parent: vscode.TestItem, stays: (item: vscode.TestItem) => boolean): void {
  for (const item of children(parent.children).filter((it) => !isCase(it))) {
    if (stays(item)) {
      prune(item, stays);
    } else {
      parent.children.delete(item.id);
    }
  }
}

function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
