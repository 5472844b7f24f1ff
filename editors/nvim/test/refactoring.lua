-- Refactorings that ask questions. It is run as `run.lua` is.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local test, eventually = harness.test, harness.eventually

local project = harness.open('shop')

-- What the user is going to type or pick, in order.
local answers = {}
vim.ui.input = function(_, done)
  done(table.remove(answers, 1))
end
vim.ui.select = function(items, options, choose)
  local wanted = table.remove(answers, 1)
  for index, item in ipairs(items) do
    if vim.startswith((options.format_item or tostring)(item), wanted) then
      return choose(item, index)
    end
  end
  error(wanted .. ' is not among ' .. vim.inspect(items))
end

local function act(file, word, ...)
  vim.cmd('silent wall')
  vim.cmd.edit(project .. '/src/shop/' .. file)
  eventually('the server', function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, word)
  answers = { ... }
  vim.lsp.buf.code_action()
end

local function has(file, text)
  eventually(text, function()
    local lines = vim.fn.getbufline(project .. '/src/shop/' .. file, 1, '$')
    return table.concat(lines, '\n'):find(text, 1, true)
  end)
end

test('an extracted variable is renamed at once', function()
  act('Till.java', '\\* 2', 'Extract variable', 'doubled')
  has('Till.java', 'int doubled = amount * 2;\n        return doubled;')
end)

test('a new signature is shown before it is made', function()
  act('Till.java', 'twice', 'Change the signature', 'String unit = "EUR", int amount')
  eventually('the preview', function()
    return vim.bo.filetype == 'diff'
  end)
  assert(vim.fn.search('^+.*Till.twice("EUR", price)') > 0)
  has('Till.java', 'twice(int amount)')
  vim.api.nvim_feedkeys('\r', 'x', false)
  has('Till.java', 'twice(String unit, int amount)')
  has('Main.java', 'Till.twice("EUR", price)')
end)

test('methods are chosen from a list', function()
  act('Till.java', 'Till', 'Override methods', '[ ] toString', 'Done')
  has('Till.java', 'public String toString()')
end)

test('a class moves to a new package', function()
  act('Till.java', 'Till', 'Move `Till` to another package', 'shop.money')
  has('Main.java', 'import shop.money.Till;')
  has('money/Till.java', 'public static int twice')
end)

harness.finish()
