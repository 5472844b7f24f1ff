-- Type a new file. A script cannot stay in Insert mode while it waits, so the keys go to a second Neovim.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local test, eventually = harness.test, harness.eventually

local project = harness.open('shop')
local plugin = ('set noswapfile runtimepath^=%s/nvim'):format(vim.fn.fnameescape(harness.editors))
local editor = vim.fn.jobstart({ vim.v.progpath, '--embed', '--headless', '--clean', '--cmd', plugin }, { rpc = true })

local function call(name, ...)
  return vim.rpcrequest(editor, 'nvim_call_function', name, { ... })
end

local function type_keys(keys)
  vim.rpcrequest(editor, 'nvim_input', keys)
end

local function wait_for_menu()
  eventually('the menu', function()
    return call('pumvisible') == 1
  end)
end

local function wait_for_line(number, text)
  eventually(text, function()
    return call('getline', number) == text
  end)
end

vim.rpcrequest(editor, 'nvim_exec_lua', "vim.lsp.config('bromo', { cmd = { vim.env.BROMO, 'lsp' } })", {})

test('a new file gets its package, and a choice of class or record', function()
  type_keys((':edit %s/src/shop/Bill.java<CR>'):format(vim.fn.fnameescape(project)))
  wait_for_menu()
  wait_for_line(1, 'package shop;')
  wait_for_line(3, 'public class Bill {')
  type_keys('<C-n><C-y>')
  wait_for_line(3, 'public record Bill() {')
end)

test('a completion brings its import', function()
  type_keys('<Esc>4GAstatic AtomicInte<C-x><C-o>')
  wait_for_menu()
  type_keys('<C-y>')
  wait_for_line(3, 'import java.util.concurrent.atomic.AtomicInteger;')
end)

test('saving formats the file, with the command from the manual', function()
  local command = "vim.api.nvim_create_autocmd('BufWritePre', "
    .. "{ pattern = '*.java', callback = function() vim.lsp.buf.format({ timeout_ms = 30000 }) end })"
  type_keys('<Esc>')
  vim.rpcrequest(editor, 'nvim_exec_lua', command, {})
  vim.rpcrequest(editor, 'nvim_buf_set_lines', 0, 0, -1, true, { 'class Bill{', '    int a=1;', 'int b ;', '}' })
  vim.rpcrequest(editor, 'nvim_command', 'silent write')
  local saved = vim.fn.readfile(project .. '/src/shop/Bill.java')
  assert(vim.deep_equal(saved, { 'class Bill {', '    int a = 1;', '    int b;', '}' }), vim.inspect(saved))
end)

vim.fn.jobstop(editor)
harness.finish()
