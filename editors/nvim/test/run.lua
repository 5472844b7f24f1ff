-- Edit, save and debug, in this Neovim and in this order. `cargo xtask test nvim` runs it, with BROMO naming the
-- binary and the XDG variables an empty folder.

local harness = dofile(vim.fs.dirname(arg[0]) .. '/harness.lua')
local editors, test, eventually = harness.editors, harness.test, harness.eventually

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'tx', false)
end

local function first_error()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })[1]
end

local project = harness.open('shop')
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

test(':Bromo completes its subcommands and main classes', function()
  assert(vim.deep_equal(vim.fn.getcompletion('Bromo tr', 'cmdline'), { 'trace', 'trust' }))
  assert(vim.deep_equal(vim.fn.getcompletion('Bromo debug sh', 'cmdline'), { 'shop.Main' }))
end)

local function quickfix(title)
  eventually(title, function()
    return vim.fn.getqflist({ title = true }).title == title
  end)
  vim.cmd.cclose()
  return vim.tbl_map(function(item)
    return ('%s:%d'):format(vim.fs.basename(vim.fn.bufname(item.bufnr)), item.lnum)
  end, vim.fn.getqflist())
end

test(':Bromo check, build and trace fill the quickfix list', function()
  local broken = project .. '/src/shop/Broken.java'
  vim.fn.writefile({ 'package shop;', 'class Broken { Gone gone; }' }, broken)
  vim.cmd('Bromo check')
  assert(vim.deep_equal(quickfix('bromo check'), { 'Broken.java:2' }))
  vim.cmd('Bromo build')
  assert(vim.deep_equal(quickfix('bromo build'), { 'Broken.java:2' }))
  vim.fn.delete(broken)
  vim.cmd('Bromo build')
  harness.told('build found no error')
  assert(#vim.fn.getqflist() == 0)

  vim.cmd.new()
  local log = vim.fn.bufnr()
  vim.fn.setline(1, {
    'java.lang.Error',
    '\tat java.base/java.util.Map$Entry.getKey(Map.java:12)',
    '\tat gone.Gone.run(Gone.java:1)',
    '\tat app//shop.Till.lambda$twice$0(Till.java:5)',
  })
  vim.cmd('Bromo trace')
  assert(vim.deep_equal(quickfix('Stack trace'), { 'Map.java:12', 'Till.java:5' }))
  vim.cmd('bwipeout! ' .. log)
end)

local function client_here()
  return eventually('a client', function()
    return vim.lsp.get_clients({ bufnr = 0 })[1]
  end)
end

test('one client serves the modules of a build, a Git submodule and the sources of libraries', function()
  local root = vim.fn.tempname()
  local function write(name, text)
    vim.fn.mkdir(vim.fs.dirname(root .. '/' .. name), 'p')
    vim.fn.writefile({ text }, root .. '/' .. name)
  end
  local function pom(name, rest)
    local form = '<project><groupId>g</groupId><artifactId>%s</artifactId><version>1</version>%s</project>'
    return form:format(name, rest)
  end
  write('.git/HEAD', '')
  write('pom.xml', pom('all', '<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>'))
  write('b/.git', 'gitdir: ../.git/modules/b')
  for _, name in ipairs({ 'a', 'b' }) do
    write(name .. '/pom.xml', pom(name, ''))
    write(name .. '/src/main/java/Main.java', 'class Main { String text; }')
  end
  vim.cmd.tabedit(root .. '/b/src/main/java/Main.java')
  local client = client_here()
  assert(client.root_dir == root, client.root_dir)
  vim.cmd.edit(root .. '/a/src/main/java/Main.java')
  assert(client_here() == client)
  type_keys('fS')
  vim.lsp.buf.definition()
  eventually('the source of String', function()
    return vim.endswith(vim.api.nvim_buf_get_name(0), 'java/lang/String.java')
  end)
  assert(client_here() == client and #vim.lsp.get_clients() == 2)
  vim.cmd.bwipeout()
  client:stop()
  eventually('the server to stop', function()
    return not vim.lsp.get_client_by_id(client.id)
  end)
end)

test(':Bromo trust lets the build tool run, and its start is announced', function()
  local root = vim.fn.tempname()
  vim.fn.mkdir(root .. '/src/main/java', 'p')
  vim.fn.writefile({}, root .. '/build.gradle')
  vim.fn.writefile({ 'touch ran; exit 1' }, root .. '/gradlew')
  vim.fn.writefile({ 'class Main {}' }, root .. '/src/main/java/Main.java')
  vim.cmd.tabedit(root .. '/src/main/java/Main.java')
  local client = client_here()
  eventually('the problem', function()
    return vim.tbl_get(require('bromo.server').statuses, client.id, 'problems', 1)
  end)
  assert(not vim.uv.fs_stat(root .. '/ran'))
  vim.cmd('Bromo trust')
  harness.told('Reading the project with Gradle')
  eventually('the wrapper', function()
    return vim.uv.fs_stat(root .. '/ran')
  end)
  vim.cmd('Bromo trust --revoke')
  harness.told('may not run')
  vim.cmd.bwipeout()
  client:stop()
  eventually('the server to stop', function()
    return not vim.lsp.get_client_by_id(client.id)
  end)
end)

test('a null in the status means that no build tool is at work', function()
  local server = require('bromo.server')
  server.take_status(0, { importing = vim.NIL, jdks = {}, problems = {} })
  assert(server.statuses[0].importing == nil)
end)

test('a binary that is missing is named', function()
  vim.lsp.config('bromo', { cmd = { 'no-such-bromo', 'lsp' } })
  vim.cmd('doautocmd bromo FileType java')
  harness.told('`no-such-bromo` is not on PATH')
  vim.lsp.config('bromo', { cmd = { vim.env.BROMO, 'lsp' } })
end)

test(':Bromo restart gives a new client, and :checkhealth names its JDK', function()
  local old = client_here()
  vim.cmd('Bromo restart')
  local client = client_here()
  assert(client ~= old)
  eventually('the status', function()
    local status = require('bromo.server').statuses[client.id]
    return status and status.jdks[1]
  end)
  vim.cmd('silent checkhealth bromo')
  local text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
  vim.cmd('bwipeout!')
  assert(text:find('OK bromo %d') and text:find('OK JDK %d') and not text:find('ERROR'), text)
end)

test('the help has every subcommand, and its tags are up to date', function()
  local copy = vim.fn.tempname()
  assert(vim.system({ 'cp', '-R', editors .. '/nvim/doc', copy }):wait().code == 0)
  vim.cmd.helptags(copy)
  assert(vim.deep_equal(vim.fn.readfile(copy .. '/tags'), vim.fn.readfile(editors .. '/nvim/doc/tags')))
  for _, name in ipairs(vim.fn.getcompletion('Bromo ', 'cmdline')) do
    vim.cmd('silent help :Bromo-' .. name)
    vim.cmd.helpclose()
  end
end)

local function ends_with(dap, output)
  eventually('the output in the terminal', function()
    return vim.iter(vim.api.nvim_list_bufs()):any(function(buffer)
      return vim.bo[buffer].buftype == 'terminal' and vim.list_contains(vim.fn.getbufline(buffer, 1, '$'), output)
    end)
  end)
  eventually('the end of the session', function()
    return not dap.session()
  end)
end

local function stopped_line(dap)
  return eventually('the stop', function()
    return dap.session() and dap.session().current_frame
  end).line
end

local function debug_with_no_configuration(dap)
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

  local window = vim.api.nvim_get_current_win()
  vim.cmd('Bromo hex')
  harness.told('hexadecimal')
  vim.cmd('Bromo stream IntStream.of(total).map(n -> n + 1).sum()')
  eventually('the trace in the console', function()
    return table.concat(vim.fn.getbufline('dap-repl', 1, '$'), '\n'):find('1 element: 0x2b', 1, true)
  end)
  dap.repl.close()
  vim.api.nvim_set_current_win(window)

  vim.cmd.edit(project .. '/src/shop/Till.java')
  vim.cmd('silent %s/\\* 2/* 3/ | silent write')
  harness.told('Replaced the code of shop.Till')
  vim.cmd('silent %s/^}/void more() {} }/ | silent write')
  harness.told('more() in shop.Till while it runs. Restart the program to run the new code. :Bromo rerun')

  dap.continue()
  ends_with(dap, 'total 42')
end

local name = 'dap.continue() stops at a breakpoint with no configuration, and saving replaces code'
harness.test_with_dap(name, debug_with_no_configuration)

harness.test_with_dap(':Bromo run saves, passes arguments and ignores the breakpoint; :Bromo debug stops', function(dap)
  vim.cmd.edit(project .. '/src/shop/Main.java')
  vim.cmd([[silent %s/"total " +/String.join("+", args) + " " +/]])
  vim.cmd('Bromo run shop.Main one two')
  ends_with(dap, 'one+two 63')

  vim.cmd('Bromo debug shop.Main three')
  assert(stopped_line(dap) == 7)
  dap.continue()
  ends_with(dap, 'three 63')
end)

harness.test_with_dap(':Bromo attach debugs the JVM at a port', function(dap)
  local classes = vim.fs.dirname(vim.fn.glob(vim.env.XDG_CACHE_HOME .. '/bromo/**/shop', true, true)[1])
  local agent, output = '-agentlib:jdwp=transport=dt_socket,server=y,address=127.0.0.1:0', ''
  local program = vim.system({ 'java', agent, '-cp', classes, 'shop.Main', 'four' }, { stdout = function(_, text)
    output = output .. (text or '')
  end })
  local done, cause = pcall(function()
    vim.cmd.Bromo('attach', eventually('the port', function()
      return output:match('address: (%d+)\n')
    end))
    assert(stopped_line(dap) == 7)
    dap.continue()
    eventually('the output', function()
      return output:find('four 63')
    end)
  end)
  program:kill('sigterm')
  assert(done, cause)
end)

harness.finish()
