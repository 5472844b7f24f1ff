-- Coverage, watching and the narrower scopes of `:Bromo test`, in a project of two modules. It is run as `run.lua` is.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local test, eventually = harness.test, harness.eventually

local project = harness.open('covered')
vim.env.BROMO_TRUSTED = project
vim.cmd.edit(project .. '/prices/src/main/java/shop/Discount.java')
local window = vim.api.nvim_get_current_win()
eventually('the server', function()
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end)

local function logged(text)
  return eventually(text, function()
    local log = table.concat(vim.fn.getbufline('bromo://tests', 1, '$'), '\n')
    return log:find(text, 1, true) and log
  end)
end

local function signs()
  local namespace = vim.api.nvim_create_namespace('bromo.coverage')
  return vim.iter(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })):map(function(mark)
    return mark[2] + 1 .. ' ' .. mark[4].sign_hl_group:sub(#'Bromo' + 1)
  end):join(', ')
end

test('coverage shows in the sign column, also of a file that is opened later', function()
  vim.cmd('Bromo coverage')
  assert(logged('3 passed'):find('4/6 lines %(66%%%) +3/4 branches %(75%%%) +shop.Discount'))
  assert(signs() == '3 NotCovered, 5 PartlyCovered, 6 NotCovered, 8 Covered, 9 Covered, 11 Covered', signs())
  vim.cmd.edit(project .. '/till/src/main/java/shop/Till.java')
  assert(signs() == '3 Covered, 5 Covered', signs())
  vim.cmd('Bromo coverage clear')
  assert(signs() == '')
end)

test('a parameter set runs alone from its line in the log', function()
  vim.fn.win_gotoid(vim.fn.bufwinid('bromo://tests'))
  assert(vim.fn.search([[few\[2\] 9]], 'w') > 0)
  vim.cmd('Bromo test')
  vim.fn.win_gotoid(window)
  assert(logged('1 passed, 0 failed'):find('few[2] 9', 1, true))
end)

test('watching runs what a save affects, and the failures can be run again', function()
  vim.cmd('Bromo test watch')
  logged('0 passed, 0 failed, 0 skipped, 2 classes not affected\nWaiting')
  vim.cmd('%s/100;/100 + 1;/ | silent write')
  logged('0 passed, 1 failed, 0 skipped, 1 class not affected\nWaiting')
  assert(#vim.fn.getqflist() == 1)
  vim.cmd('Bromo test stop')
  vim.cmd('%s/100 + 1;/100;/')
  vim.cmd('Bromo test failed')
  assert(logged('1 passed, 0 failed'):find('TillTest#sellsInBulk'))
  assert(#vim.fn.getqflist() == 0)
end)

harness.finish()
