-- Going to a test and into libraries. It is run as `run.lua` is, with JUNIT naming the jars of JUnit 4.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local test, eventually = harness.test, harness.eventually

local project = harness.open('tested')
vim.fn.mkdir(project .. '/lib')
vim.fn.writefile({}, project .. '/bromo.toml')
for jar in vim.gsplit(assert(vim.env.JUNIT, 'JUNIT must name the jars'), ':') do
  assert(vim.uv.fs_copyfile(jar, project .. '/lib/' .. vim.fs.basename(jar)))
end
vim.ui.select = function(items, _, choose)
  choose(items[1])
end

local function arrives_in(name)
  eventually(name, function()
    local file = vim.api.nvim_buf_get_name(0)
    return vim.fs.basename(file) == name and vim.uv.fs_stat(file) and vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
end

local function listed(text)
  return eventually(text, function()
    for number, item in ipairs(vim.fn.getqflist()) do
      if item.text:find(text, 1, true) then
        return number
      end
    end
  end)
end

test(':Bromo alternate creates a test, and goes there and back', function()
  vim.cmd.edit(project .. '/src/shop/Waiter.java')
  arrives_in('Waiter.java')
  vim.cmd('Bromo alternate')
  arrives_in('WaiterTest.java')
  assert(vim.fn.getline(3) == 'import org.junit.Test;', vim.fn.getline(3))
  vim.cmd('Bromo alternate')
  arrives_in('Waiter.java')
  vim.cmd('Bromo alternate')
  arrives_in('WaiterTest.java')
end)

test(':Bromo usages lists links, which open their class', function()
  vim.fn.cursor(3, 19)
  vim.cmd('Bromo usages')
  local number = listed('org.junit.runners.BlockJUnit4ClassRunner.computeTestMethods, line')
  assert(vim.fn.glob(vim.env.XDG_CACHE_HOME .. '/**/BlockJUnit4ClassRunner.java') == '')
  vim.cmd('cc ' .. number)
  arrives_in('BlockJUnit4ClassRunner.java')
  assert(vim.fn.getline('.'):find('computeTestMethods', 1, true) or vim.fn.expand('<cword>') == 'Test')
end)

test('a workspace symbol of the JDK opens at its declaration', function()
  vim.lsp.buf.workspace_symbol('Map.Entry')
  vim.cmd('cc ' .. listed('Entry'))
  arrives_in('Map.java')
  assert(vim.fn.expand('<cword>') == 'Entry', vim.fn.getline('.'))
end)

harness.finish()
