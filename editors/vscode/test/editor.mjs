// Real VS Code with the packaged extension: code-server, in headless Chromium. `cargo xtask test vscode` names the
// tools in the environment.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { chromium, errors } from 'playwright-core';

const ADDRESS = '127.0.0.1:8123';
const PATIENCE = 60_000;
/** How long one step of something that is tried again may take. */
const ATTEMPT = 5_000;

const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.autoClosingBrackets': 'never',
  'editor.quickSuggestions': { other: 'off' },
  'extensions.autoCheckUpdates': false,
  'files.autoSave': 'off',
  'json.schemaDownload.enable': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  // Draws the terminal as text, which a test can read.
  'terminal.integrated.gpuAcceleration': 'off',
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

export async function eventually(what, probe) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(100)) {
    const found = await probe();
    if (found) {
      return found;
    }
  }
  throw new Error(`gave up waiting for ${what}`);
}

export class Editor {
  /**
   * Opens a copy of the folder `project`, with `files` added. `neighbours` are the manifests of other extensions to
   * install. With `asksForTrust`, the folder is not trusted at first. `settings` override the usual ones.
   */
  async open(project, { files = {}, neighbours = [], asksForTrust = false, settings = {} } = {}) {
    this.home = fs.mkdtempSync(path.join(os.tmpdir(), 'bromo-vscode-'));
    this.folder = path.join(this.home, path.basename(project));
    this.cache = path.join(this.home, 'cache');
    fs.cpSync(project, this.folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      this.write(name, text);
    }
    await this.#startServer(neighbours, asksForTrust, settings);
    this.browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: BROWSER_FLAGS });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 800 } });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`http://${ADDRESS}/?folder=${this.folder}`);
    await this.see('.explorer-folders-view .monaco-list-row');
  }

  async close() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid);
      await once(this.server, 'exit');
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  write(name, text) {
    fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, name), text);
  }

  find(selector, hasText) {
    return this.page.locator(selector, { hasText }).first();
  }

  see(selector, hasText) {
    return this.find(selector, hasText).waitFor();
  }

  /** For a step that is tried again if it shows nothing. */
  async isShownSoon(selector, hasText) {
    try {
      await this.find(selector, hasText).waitFor({ timeout: ATTEMPT });
      return true;
    } catch (error) {
      if (error instanceof errors.TimeoutError) {
        return false;
      }
      throw error;
    }
  }

  seeNo(selector) {
    return this.find(selector).waitFor({ state: 'hidden' });
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  type(text, delay = 0) {
    return this.page.keyboard.type(text, { delay });
  }

  async openFile(name) {
    await this.#pickFromPalette('', name);
    await this.see('.tab.active', name);
  }

  runCommand(title) {
    return this.#pickFromPalette('>', title);
  }

  pick(text) {
    return this.find('.quick-input-list .monaco-list-row', text).click();
  }

  /** Puts the cursor at the end of the line that holds `text`. */
  async goToEndOf(text) {
    await this.find('.editor-instance .view-line', text).click();
    await this.press('End');
  }

  /** Opens a row of a tree, unless it is open. */
  async expand(view, name) {
    const row = this.find(`${view} .monaco-list-row`, name);
    if ((await row.getAttribute('aria-expanded')) === 'false') {
      await row.click();
    }
  }

  /** Opens a row of a tree whose rows do something else when they are clicked. VS Code may open it at the same moment. */
  expandByTwistie(view, name) {
    const row = this.find(`${view} .monaco-list-row`, name);
    return eventually(`${name} to open`, async () => {
      const expanded = await row.getAttribute('aria-expanded');
      if (expanded === 'false') {
        await row.locator('.monaco-tl-twistie').click();
      }
      return expanded === 'true';
    });
  }

  screenshot(name, clip) {
    return this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), clip });
  }

  /**
   * The palette lists only the commands that apply as it opens, and closes if the previous command takes the focus late.
   * So it is opened again until the entry shows.
   */
  async #pickFromPalette(prefix, text) {
    const entry = this.find('.quick-input-list .monaco-list-row', text);
    await eventually(`"${text}" in the palette`, async () => {
      try {
        await this.press('F1');
        await this.find('.quick-input-widget .quick-input-box input').fill(prefix + text, { timeout: ATTEMPT });
        await entry.click({ trial: true, timeout: ATTEMPT });
        return true;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError)) {
          throw error;
        }
        await this.press('Escape');
        return false;
      }
    });
    await entry.click();
  }

  async #startServer(neighbours, asksForTrust, settings) {
    const [data, extensions] = ['data', 'extensions'].map((name) => path.join(this.home, name));
    fs.mkdirSync(path.join(data, 'User'), { recursive: true });
    fs.writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    for (const manifest of neighbours) {
      const folder = path.join(extensions, `${manifest.publisher}.${manifest.name}-${manifest.version}`);
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
    }
    const folders = { XDG_CACHE_HOME: this.cache, XDG_CONFIG_HOME: this.home, XDG_DATA_HOME: this.home };
    const env = { ...process.env, ...folders, EXTENSIONS_GALLERY: '{}' };
    const common = [process.env.CODE_SERVER, '--user-data-dir', data, '--extensions-dir', extensions];
    execFileSync(process.execPath, [...common, '--install-extension', process.env.BROMO_VSIX], { env });
    const features = ['telemetry', 'update-check', 'proxy', ...(asksForTrust ? [] : ['workspace-trust'])];
    const disabled = features.map((name) => `--disable-${name}`);
    const serve = [...common, ...disabled, '--bind-addr', ADDRESS, '--auth', 'none'];
    this.server = spawn(process.execPath, serve, { env, detached: true, stdio: 'ignore' });
    await eventually('code-server', () => fetch(`http://${ADDRESS}/healthz`).then(({ ok }) => ok, () => false));
  }
}
