-- What the files of tests share.

local M = {}

M.editors = vim.fn.fnamemodify(arg[0], ':p:h:h:h')
local counts = { passed = 0, failed = 0, skipped = 0 }
local notices = {}

local function report(outcome, text)
  counts[outcome] = counts[outcome] + 1
  io.write(('%s: %s\n'):format(outcome == 'passed' and outcome or outcome:upper(), text))
end

function M.test(name, body)
  local passed, cause = xpcall(body, debug.traceback)
  report(passed and 'passed' or 'failed', passed and name or name .. '\n' .. cause)
  io.flush()
end

function M.eventually(what, probe)
  local found
  assert(vim.wait(120000, function()
    found = probe()
    return not not found
  end, 20), 'gave up waiting for ' .. what)
  return found
end

-- Waits for a notification that holds `text`, and forgets it and those before it.
function M.told(text)
  M.eventually(text, function()
    while notices[1] do
      if table.remove(notices, 1):find(text, 1, true) then
        return true
      end
    end
  end)
end

function M.test_with_dap(name, body)
  if not vim.env.NVIM_DAP then
    return report('skipped', name .. ' (set NVIM_DAP to a checkout of nvim-dap)')
  end
  M.test(name, function()
    body(require('dap'))
  end)
end

-- Loads the plug-in, and gives a copy of the fixture.
function M.open(fixture)
  local project = vim.fn.tempname()
  assert(vim.system({ 'cp', '-R', M.editors .. '/fixtures/' .. fixture, project }):wait().code == 0)
  vim.opt.runtimepath:prepend({ M.editors .. '/nvim', vim.env.NVIM_DAP })
  vim.notify = function(text)
    table.insert(notices, text)
  end
  vim.o.swapfile = false
  vim.o.showmode = false
  vim.o.report = 1000
  vim.cmd('filetype on | runtime plugin/bromo.lua plugin/dap.lua')
  vim.lsp.config('bromo', { cmd = { assert(vim.env.BROMO, 'BROMO must name the binary'), 'lsp' } })
  return project
end

function M.finish()
  io.write(('%d passed, %d failed, %d skipped\n'):format(counts.passed, counts.failed, counts.skipped))
  vim.cmd(counts.failed == 0 and 'quitall!' or 'cquit')
end

return M
