-- `:Bromo test` and `:Bromo tool`. It is run as `run.lua` is, with JUNIT naming the jars of JUnit 4.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local test, eventually = harness.test, harness.eventually

local project = harness.open('tested')
vim.fn.mkdir(project .. '/lib')
vim.fn.writefile({}, project .. '/bromo.toml')
for jar in vim.gsplit(assert(vim.env.JUNIT, 'JUNIT must name the jars'), ':') do
  assert(vim.uv.fs_copyfile(jar, project .. '/lib/' .. vim.fs.basename(jar)))
end
vim.cmd.edit(project .. '/src/shop/TillTest.java')
local source = vim.api.nvim_get_current_buf()
eventually('the server', function()
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end)

local function shown(text)
  return eventually(text, function()
    return vim.iter(vim.api.nvim_list_wins()):map(vim.api.nvim_win_get_buf):find(function(buffer)
      return buffer ~= source and table.concat(vim.fn.getbufline(buffer, 1, '$'), '\n'):find(text, 1, true)
    end)
  end)
end

test('the test at the cursor runs, and its failure is marked at its line', function()
  vim.fn.search('@Test')
  vim.cmd('Bromo test')
  shown('1 passed, 1 failed')
  local found = vim.diagnostic.get(source)
  assert(#found == 1 and found[1].lnum == 20 and found[1].message:find('expected: 9\n  actual: 6'), vim.inspect(found))
  assert(vim.fn.getqflist()[1].lnum == 21)
  assert(vim.deep_equal(vim.fn.getcompletion('Bromo test sh', 'cmdline'), { 'shop.TillTest' }))
end)

test('a lens runs its test', function()
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  local params = { textDocument = vim.lsp.util.make_text_document_params() }
  local lens = vim.iter(client:request_sync('textDocument/codeLens', params, 60000).result):find(function(it)
    return it.command and it.command.title == 'Run Test' and it.command.arguments[2] == 'shop.TillTest#isPositive'
  end)
  client:exec_cmd(lens.command)
  shown('2 passed, 0 failed')
  assert(#vim.diagnostic.get(source) == 0)
end)

harness.test_with_dap('a test stops at a breakpoint, where the tools find its JVM', function(dap)
  vim.fn.cursor(21, 1)
  dap.toggle_breakpoint()
  vim.cmd('Bromo debugtest')
  eventually('the stop', function()
    return dap.session() and dap.session().current_frame
  end)
  vim.cmd('Bromo tool jstack')
  vim.cmd.bwipeout(shown('shop.TillTest.squares(TillTest.java:21)'))
  dap.clear_breakpoints()
  dap.continue()
  shown('1 passed, 1 failed')
end)

test('bytecode shows for the class at the cursor, and for a class file', function()
  vim.fn.win_gotoid(vim.fn.bufwinid(source))
  vim.cmd('Bromo tool javap')
  vim.cmd.bwipeout(shown('Integer.signum'))
  vim.cmd.split(vim.fn.glob(vim.env.XDG_CACHE_HOME .. '/bromo/**/shop/Waiter.class', true, true)[1])
  assert(vim.fn.getline(2) == 'public class shop.Waiter {' and not vim.bo.modifiable)
  vim.cmd.bwipeout()
end)

test('a recording is made of the JVM that the user picks', function()
  local program = vim.system({ vim.env.BROMO, 'run', project }, { stdout = function(_, text)
    vim.g.waiter_said = text
  end })
  local done, cause = pcall(function()
    eventually('the program', function()
      return vim.g.waiter_said
    end)
    vim.ui.select = function(lines, _, choose)
      choose(vim.iter(lines):find(function(line)
        return vim.startswith(line, program.pid .. ' ')
      end))
    end
    vim.cmd('Bromo record start')
    vim.cmd.bwipeout(shown('Started recording'))
    vim.cmd.Bromo('record', 'stop', project .. '/ours.jfr')
    vim.cmd.bwipeout(shown('Stopped recording'))
    assert(vim.fn.getfsize(project .. '/ours.jfr') > 0)
  end)
  program:kill('sigterm')
  assert(done, cause)
end)

harness.finish()
