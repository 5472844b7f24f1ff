--- Makes bromo the Java debugger of nvim-dap.
local M = {}

local server = require('bromo.server')

--- The keys that this plug-in fills in. docs/debugging.md lists the others.
---@class bromo.Configuration
---@field type string
---@field request 'launch'|'attach'
---@field name string
---@field mainClass? string
---@field projectFolder? string

---@class bromo.Adapter
---@field type 'executable'
---@field command string
---@field args string[]
---@field options { env: string[] }
---@field enrich_config fun(given: bromo.Configuration, use: fun(configuration: bromo.Configuration))

--- Names the language server's project, so that a launch finds the class files that saving has made. If the server
--- has no folder, a file leads the debugger to its project, and the name of a class does not.
---@param given bromo.Configuration
---@param use fun(configuration: bromo.Configuration)
local function add_project_folder(given, use)
  local client, configuration = server.client(), vim.deepcopy(given)
  local inferred = not vim.endswith(given.mainClass or '', '.java') and server.folder() or nil
  configuration.projectFolder = given.projectFolder or client and client.root_dir or inferred
  use(configuration)
end

---@param use fun(adapter: bromo.Adapter)
local function adapter(use)
  local program, environment = server.binary()
  local env = {} ---@type string[]
  for name, value in pairs(environment) do
    table.insert(env, ('%s=%s'):format(name, value))
  end
  use({
    type = 'executable',
    command = program,
    args = { 'dap' },
    options = { env = env },
    enrich_config = add_project_folder,
  })
end

---@param configuration table<string, any>
local function start(configuration)
  local is_installed, dap = pcall(require, 'dap')
  if not is_installed then
    return vim.notify('bromo: running and debugging need nvim-dap', vim.log.levels.ERROR)
  end
  M.register()
  dap.run(vim.tbl_extend('error', { type = 'java' }, configuration))
end

---@param class? string A name, or a file. With none, the project's main class.
---@param no_debug boolean
---@param args? string[]
function M.launch(class, no_debug, args)
  vim.cmd('silent! wall')
  start({ request = 'launch', name = class or 'Main class', mainClass = class, args = args, noDebug = no_debug })
end

---@param address? string With none, the user chooses among the JVMs on this machine.
function M.attach(address)
  if address then
    local host, port = address:match('^(.+):([^:]*)$')
    return start({ request = 'attach', name = address, hostName = host, port = port or address })
  end
  local program = server.binary()
  local lines = vim.split(vim.system({ program, 'jps', '-lv' }):wait().stdout or '', '\n', { trimempty = true })
  ---@param line string
  local function describe(line)
    local remark = line:find('jdwp[=:]%S*server=y') and '' or ' (cannot be attached to: no debug agent listens)'
    return (line:match('^%d+ %S*') or line) .. remark
  end
  vim.ui.select(lines, { prompt = 'The JVM to attach to', format_item = describe }, function(line)
    if line then
      start({ request = 'attach', name = describe(line), processId = line:match('^%d+') })
    end
  end)
end

--- Does nothing without nvim-dap, and leaves alone an adapter or configurations that the user has set.
function M.register()
  local is_installed, dap = pcall(require, 'dap')
  if not is_installed then
    return
  end
  ---@type bromo.Configuration
  local current_file = { type = 'java', request = 'launch', name = 'Current file', mainClass = '${file}' }
  dap.adapters.java = dap.adapters.java or adapter
  dap.configurations.java = dap.configurations.java or { current_file }
  dap.listeners.after.event_process.bromo = require('bromo.tools').note_process
end

--- Runs a command of the debug console in the current frame, and shows its result there.
---@param command string
function M.run_in_console(command)
  local dap = package.loaded.dap
  if not (dap and dap.session() and dap.session().current_frame) then
    return vim.notify('bromo: no program is stopped at a breakpoint', vim.log.levels.ERROR)
  end
  dap.repl.open()
  dap.repl.execute(command)
end

function M.toggle_hexadecimal()
  local session = package.loaded.dap and package.loaded.dap.session()
  if not session then
    return vim.notify('bromo: no program is being debugged', vim.log.levels.ERROR)
  end
  ---@param answer? { hex: boolean }
  session:request('toggleHexadecimal', nil, function(_, answer)
    vim.notify('bromo: numbers are now ' .. (answer and answer.hex and 'hexadecimal' or 'decimal'))
  end)
end

---@param failure? { message: string }
---@param answer? { changedClasses: string[] }
---@param is_launched boolean
local function report_replacement(failure, answer, is_launched)
  if failure then
    local offer = is_launched and failure.message:find('Restart the program', 1, true) and ' :Bromo rerun does that.'
    vim.notify('bromo: ' .. failure.message .. (offer or ''), vim.log.levels.WARN)
  elseif answer and #answer.changedClasses > 0 then
    vim.notify('bromo: Replaced the code of ' .. table.concat(answer.changedClasses, ', '))
  end
end

--- Has each program that bromo debugs take the code that was just saved.
function M.replace_code()
  local dap = package.loaded.dap
  for _, session in pairs(dap and dap.sessions() or {}) do
    local is_ours, config = session.adapter.enrich_config == add_project_folder, session.config
    local has_project = config.request == 'launch' or config.projectFolder
    if is_ours and has_project and not config.noDebug and config.hotCodeReplace ~= false then
      session:request('redefineClasses', nil, function(failure, answer)
        report_replacement(failure, answer, config.request == 'launch')
      end)
    end
  end
end

function M.restart()
  local dap = package.loaded.dap
  if not (dap and dap.session()) then
    return vim.notify('bromo: no program is being debugged', vim.log.levels.ERROR)
  end
  dap.restart()
end

return M
