-- Edit, save and debug, in this Neovim and in this order. `cargo xtask test nvim` runs it, with BROMO naming the
-- binary and XDG_CACHE_HOME an empty folder.

local editors = vim.fn.fnamemodify(arg[0], ':p:h:h:h')
local project = vim.fn.tempname()
local counts = { passed = 0, failed = 0, skipped = 0 }

local function report(outcome, text)
  counts[outcome] = counts[outcome] + 1
  io.write(('%s: %s\n'):format(outcome == 'passed' and outcome or outcome:upper(), text))
end

local function test(name, body)
  local passed, cause = xpcall(body, debug.traceback)
  report(passed and 'passed' or 'failed', passed and name or name .. '\n' .. cause)
  io.flush()
end

local function eventually(what, probe)
  local found
  assert(vim.wait(120000, function()
    found = probe()
    return not not found
  end, 20), 'gave up waiting for ' .. what)
  return found
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'tx', false)
end

local function first_error()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
end

assert(vim.system({ 'cp', '-R', editors .. '/fixtures/shop', project }):wait().code == 0)
vim.opt.runtimepath:prepend({ editors .. '/nvim', vim.env.NVIM_DAP })
vim.o.swapfile = false
vim.o.showmode = false
vim.o.report = 1000
vim.cmd('filetype on | runtime plugin/bromo.lua plugin/dap.lua')
vim.lsp.config('bromo', { cmd = { assert(vim.env.BROMO, 'BROMO must name the binary'), 'lsp' } })
vim.cmd.edit(project .. '/src/shop/Main.java')

test('an error shows while typing, and goes when it is mended', function()
  eventually('the server', function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
  -- The column of the error is right only if both sides count the characters before it alike.
  type_keys('5GA /* é😀 */ String fresh = ;<Esc>')
  local found = eventually('the error', first_error)
  assert(found.code == 'compiler.err.illegal.start.of.expr', vim.inspect(found))
  assert(found.lnum == 4 and found.col == #vim.fn.getline(5) - 1, vim.inspect(found))

  type_keys('inull<Esc>')
  eventually('the error to go', function()
    return not first_error()
  end)
end)

test('saving writes a fresh class file, outside the project', function()
  vim.cmd('silent write')
  eventually('the class file', function()
    local file = vim.fn.glob(vim.env.XDG_CACHE_HOME .. '/bromo/**/shop/Main.class', true, true)[1]
    return file and vim.fn.readblob(file):find('fresh', 1, true)
  end)
  assert(#vim.fn.glob(project .. '/**/*.class', true, true) == 0)
end)

local function debug_with_no_configuration()
  local dap = require('dap')
  local function total_in(frame)
    local locals = frame and frame.scopes and frame.scopes[1].variables or {}
    return vim.iter(locals):find(function(variable)
      return variable.name == 'total'
    end)
  end
  type_keys('7G')
  dap.toggle_breakpoint()
  dap.continue()
  local total = eventually('the variable', function()
    return total_in(dap.session() and dap.session().current_frame)
  end)
  assert(dap.session().current_frame.line == 7 and total.value == '42', vim.inspect(total))

  local replaced
  dap.listeners.after.redefineClasses.test = function(_, _, body)
    replaced = body.changedClasses
  end
  vim.cmd.edit(project .. '/src/shop/Till.java')
  vim.cmd('silent %s/\\* 2/* 3/ | silent write')
  assert(vim.deep_equal(eventually('the new code', function()
    return replaced
  end), { 'shop.Till' }))

  dap.continue()
  eventually('the end of the session', function()
    return not dap.session()
  end)
  eventually('the output in the terminal', function()
    return vim.iter(vim.api.nvim_list_bufs()):any(function(buffer)
      return vim.bo[buffer].buftype == 'terminal' and vim.list_contains(vim.fn.getbufline(buffer, 1, '$'), 'total 42')
    end)
  end)
end

local name = 'dap.continue() stops at a breakpoint with no configuration, and saving replaces code'
if vim.env.NVIM_DAP then
  test(name, debug_with_no_configuration)
else
  report('skipped', name .. ' (set NVIM_DAP to a checkout of nvim-dap)')
end

io.write(('%d passed, %d failed, %d skipped\n'):format(counts.passed, counts.failed, counts.skipped))
vim.cmd(counts.failed == 0 and 'quitall!' or 'cquit')
