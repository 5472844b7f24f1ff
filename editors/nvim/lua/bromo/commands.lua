--- `:Bromo`, and its subcommands.
local M = {}

local server = require('bromo.server')

--- The JVM names a module or a loader before the class, each with a slash after it.
local FRAME = 'at ([^%s(]+)%.[^%s(./]+%([^%s():]+%.java:(%d+)%)'

---@class bromo.Subcommand
---@field run fun(arguments: string[], range: [integer, integer])
---@field complete? fun(): string[]

---@param text string
---@param is_error? boolean
local function say(text, is_error)
  vim.notify('bromo: ' .. text, is_error and vim.log.levels.ERROR or vim.log.levels.INFO)
end

--- Runs the binary on the current project.
---@param words string[]
---@param done fun(result: vim.SystemCompleted, folder: string)
local function run(words, done)
  local program, env = server.binary()
  local project, folder = server.project(), server.folder()
  local command = vim.list_extend({ program, unpack(words) }, { project })
  vim.system(command, { cwd = folder, env = env, text = true }, function(result)
    vim.schedule(function()
      done(result, folder)
    end)
  end)
end

---@param title string
---@param items vim.quickfix.entry[]
local function show_list(title, items)
  vim.fn.setqflist({}, ' ', { title = title, items = items })
  vim.cmd.cwindow()
end

--- `check` or `build`, with what it finds in the quickfix list.
---@param name string
---@return bromo.Subcommand
local function compiling(name)
  ---@param result vim.SystemCompleted
  ---@param folder string
  local function report(result, folder)
    local items = {} ---@type vim.quickfix.entry[]
    for line in vim.gsplit(result.stdout or '', '\n', { trimempty = true }) do
      local found = vim.json.decode(line, { luanil = { object = true } })
      local file = found.file and (vim.fn.isabsolutepath(found.file) == 1 and found.file or folder .. '/' .. found.file)
      local kind = found.severity == 'error' and 'E' or 'W'
      table.insert(items, { filename = file, lnum = found.line, col = found.column, type = kind, text = found.message })
    end
    show_list('bromo ' .. name, items)
    local outcome = result.code == 0 and ' found no error' or ' failed'
    say(vim.trim(name .. outcome .. '\n' .. (result.code > 1 and result.stderr or '')), result.code ~= 0)
  end
  return {
    run = function(arguments)
      run({ name, '--format', 'json', unpack(arguments) }, report)
    end,
  }
end

---@param no_debug boolean
---@return bromo.Subcommand
local function launching(no_debug)
  return {
    run = function(arguments)
      local class = arguments[1] or vim.bo.filetype == 'java' and vim.api.nvim_buf_get_name(0) or nil
      require('bromo.dap').launch(class, no_debug, vim.list_slice(arguments, 2))
    end,
    complete = function()
      return server.request('bromo/mainClasses', vim.empty_dict()) or {}
    end,
  }
end

---@param range [integer, integer]
local function list_frames(_, range)
  local items = {} ---@type vim.quickfix.entry[]
  for _, text in ipairs(vim.api.nvim_buf_get_lines(0, range[1] - 1, range[2], false)) do
    local class, line = text:match(FRAME)
    local found = class and server.request('bromo/classLocation', { name = class:match('[^/]*$') })
    if found then
      table.insert(items, { filename = vim.uri_to_fname(found.uri), lnum = tonumber(line), text = vim.trim(text) })
    end
  end
  if #items == 0 then
    return say('there is no stack trace here with a class of the project or its libraries', true)
  end
  show_list('Stack trace', items)
end

local function restart()
  local servers = vim.lsp.config --[[@as table<string, vim.lsp.ClientConfig>]]
  for _, client in ipairs(vim.lsp.get_clients({ name = 'bromo' })) do
    local buffers, config = vim.tbl_keys(client.attached_buffers), vim.deepcopy(servers.bromo)
    config.root_dir = client.root_dir
    client:stop(true)
    for _, buffer in ipairs(buffers) do
      vim.lsp.buf_detach_client(buffer, client.id)
      vim.lsp.start(config, { bufnr = buffer })
    end
  end
end

---@type table<string, bromo.Subcommand>
M.subcommands = {
  build = compiling('build'),
  check = compiling('check'),
  run = launching(true),
  debug = launching(false),
  attach = {
    run = function(arguments)
      require('bromo.dap').attach(arguments[1])
    end,
  },
  rerun = { run = require('bromo.dap').restart },
  stream = {
    run = function(arguments)
      require('bromo.dap').run_in_console('tracestream ' .. table.concat(arguments, ' '))
    end,
  },
  hex = { run = require('bromo.dap').toggle_hexadecimal },
  test = require('bromo.tests').subcommand(false),
  debugtest = require('bromo.tests').subcommand(true),
  coverage = require('bromo.tests').coverage,
  alternate = { run = require('bromo.navigation').go_to_test },
  usages = { run = require('bromo.navigation').find_in_libraries },
  tool = require('bromo.tools').tool,
  record = require('bromo.tools').record,
  trace = { run = list_frames },
  trust = {
    run = function(arguments)
      run({ 'trust', unpack(arguments) }, function(result)
        say(vim.trim(result.stderr or ''), result.code ~= 0)
      end)
    end,
    complete = function()
      return { '--revoke' }
    end,
  },
  restart = { run = restart },
}

---@param call vim.api.keyset.create_user_command.command_args
function M.run(call)
  local subcommand = M.subcommands[call.fargs[1]]
  if not subcommand then
    local names = table.concat(M.complete('', 'Bromo '), ', ')
    return say(('no subcommand %s; there are %s'):format(call.fargs[1], names), true)
  end
  subcommand.run(vim.list_slice(call.fargs, 2), { call.line1, call.line2 })
end

---@param lead string
---@param line string
---@return string[]
function M.complete(lead, line)
  local name = line:match('Bromo%s+(%S+)%s')
  local subcommand = name and M.subcommands[name]
  local arguments = subcommand and subcommand.complete and subcommand.complete() or {}
  local words = name and arguments or vim.tbl_keys(M.subcommands)
  table.sort(words)
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M
