--- The JDK's tools, through `bromo tool`.
local M = {}

local server = require('bromo.server')

local BYTECODE = { 'javap', '-c', '-p', '-constants' }
local FOR_PROJECT = { 'jar', 'javadoc', 'javap', 'jdeps', 'jlink', 'jmod', 'jshell' }

--- The tools that look into a JVM, each with what it is given if the user adds nothing.
---@type table<string, string[]?>
local FOR_PROCESS = { jcmd = { 'help' }, jinfo = {}, jmap = { '-histo' }, jstack = { '-l' }, jstat = { '-gcutil' } }

--- The process of each debug session, by the session's id.
---@type table<integer, integer?>
local debugged = {}

---@param buffer integer
---@param result vim.SystemCompleted
local function fill(buffer, result)
  local text = vim.trim((result.stdout or '') .. (result.stderr or ''))
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(text == '' and 'Done.' or text, '\r?\n'))
  vim.bo[buffer].modifiable, vim.bo[buffer].modified = false, false
end

---@param words string[]
---@param done? fun(result: vim.SystemCompleted)
---@return vim.SystemObj
local function bromo(words, done)
  local program, env = server.binary()
  return vim.system(vim.list_extend({ program }, words), { env = env, text = true }, done and vim.schedule_wrap(done))
end

--- Shows what the tool prints in a new window.
---@param words string[]
local function report(words)
  bromo(vim.list_extend({ 'tool' }, words), function(result)
    local buffer = vim.api.nvim_create_buf(false, true)
    vim.bo[buffer].bufhidden = 'wipe'
    fill(buffer, result)
    vim.api.nvim_open_win(buffer, true, { split = 'below' })
  end)
end

--- The program being debugged, or else one that the user picks.
---@param use fun(pid: string)
local function with_process(use)
  local session = package.loaded.dap and package.loaded.dap.session()
  local pid = session and (debugged[session.id] or session.config.processId) ---@type integer|string?
  if pid then
    return use(tostring(pid))
  end
  local lines = vim.split(bromo({ 'jps', '-l' }):wait().stdout or '', '\n', { trimempty = true })
  if #lines == 0 then
    return vim.notify('bromo: no JVM is running', vim.log.levels.ERROR)
  end
  vim.ui.select(lines, { prompt = 'The JVM' }, function(line)
    if line then
      use(line:match('%d+') or '')
    end
  end)
end

---@param words string[] The tool's name, and its arguments
local function run(words)
  local name, file = words[1] or '--help', vim.api.nvim_buf_get_name(0)
  local project = { '--project', vim.bo.filetype == 'java' and file or server.project() }
  local defaults = FOR_PROCESS[name]
  if defaults then
    local call = #words == 1 and { name, unpack(defaults) } or words
    return with_process(function(pid)
      report({ '--pid', pid, unpack(call) })
    end)
  end
  vim.cmd('silent! wall')
  if name == 'jshell' then
    local program, env = server.binary()
    vim.cmd.new()
    vim.fn.jobstart(vim.list_extend({ program, 'tool', unpack(project) }, words), { term = true, env = env })
    vim.cmd.startinsert()
  elseif name == 'javap' and #words == 1 then
    report(vim.list_extend(vim.deepcopy(BYTECODE), { ('%s:%d'):format(file, vim.fn.line('.')) }))
  else
    report(vim.list_extend(project, #words > 0 and words or { name }))
  end
end

---@type bromo.Subcommand
M.tool = {
  run = run,
  complete = function()
    return vim.list_extend(vim.tbl_keys(FOR_PROCESS), FOR_PROJECT)
  end,
}

--- Flight Recorder.
---@type bromo.Subcommand
M.record = {
  run = function(arguments)
    local file = vim.fn.fnamemodify(arguments[2] or 'recording.jfr', ':p')
    local stop = { 'jcmd', 'JFR.stop', 'name=bromo', ('filename="%s"'):format(file) }
    run(arguments[1] == 'stop' and stop or { 'jcmd', 'JFR.start', 'name=bromo', 'settings=profile' })
  end,
  complete = function()
    return { 'start', 'stop' }
  end,
}

--- For the DAP event `process`.
---@param session { id: integer }
---@param body { systemProcessId?: integer }
function M.note_process(session, body)
  debugged[session.id] = body.systemProcessId
end

--- Fills the buffer of a `.class` file with what javap makes of it. The buffer cannot be written over the file.
---@param buffer integer
function M.read_class_file(buffer)
  vim.bo[buffer].buftype, vim.bo[buffer].swapfile = 'nowrite', false
  local words = vim.list_extend({ 'tool', unpack(BYTECODE) }, { vim.api.nvim_buf_get_name(buffer) })
  fill(buffer, bromo(words):wait())
end

return M
