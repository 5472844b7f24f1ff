--- The language server's clients, and the binary that they run.
local M = {}

--- The parameters of `bromo/status`.
---@class bromo.Status
---@field importing? string
---@field jdks { version: string, home: string }[]
---@field problems { severity: 'error'|'warning', message: string }[]

--- The last one, by the id of the client.
---@type table<integer, bromo.Status>
M.statuses = {}

--- Neovim shows no progress by itself, and a build tool may take minutes.
---@param client_id integer
---@param status bromo.Status
function M.take_status(client_id, status)
  -- From Neovim 0.12 on, a JSON null arrives as `vim.NIL`, which counts as true.
  status.importing = status.importing ~= vim.NIL and status.importing or nil
  local earlier = vim.tbl_get(M.statuses, client_id, 'importing')
  M.statuses[client_id] = status
  if status.importing and status.importing ~= earlier then
    vim.notify(('bromo: %s…'):format(status.importing))
  elseif earlier and not status.importing and #status.problems == 0 then
    vim.notify('bromo: ready')
  end
end

--- The current buffer's, or else any.
---@return vim.lsp.Client?
function M.client()
  return vim.lsp.get_clients({ name = 'bromo', bufnr = 0 })[1] or vim.lsp.get_clients({ name = 'bromo' })[1]
end

--- Every use of the binary has the environment and the JDK of the language server, so the user configures them once.
---@return string program
---@return table<string, string> environment
function M.binary()
  local servers = vim.lsp.config --[[@as table<string, vim.lsp.Config>]]
  local server = servers.bromo
  local jdk = { JAVA_HOME = vim.tbl_get(server, 'settings', 'bromo', 'jdk') }
  local cmd = server.cmd
  local program = type(cmd) == 'table' and cmd[1] or 'bromo'
  return program, vim.tbl_extend('force', vim.fn.environ(), server.cmd_env or {}, jdk)
end

--- Neovim passes over a server whose program is missing in silence.
function M.mention_missing_binary()
  local program = M.binary()
  if vim.fn.executable(program) == 0 then
    vim.notify_once(('bromo: `%s` is not on PATH; see :help bromo-settings'):format(program), vim.log.levels.WARN)
  end
end

--- The folder of the current project, or the file itself if it stands alone. As for the server, a file under `src`
--- belongs to the folder above.
---@return string
function M.project()
  local client = M.client()
  local file = vim.bo.filetype == 'java' and vim.api.nvim_buf_get_name(0) or nil
  return client and client.root_dir or file and (file:match('^(.*)/src/') or file) or vim.fn.getcwd()
end

--- The folder of the current project, or the one that holds a file which stands alone.
---@return string
function M.folder()
  local project = M.project()
  return vim.fn.isdirectory(project) == 1 and project or vim.fs.dirname(project)
end

--- Waits for the answer, and gives nil if there is no server.
---@param method string
---@param params table
---@return any
function M.request(method, params)
  local client = M.client()
  local response = client and client:request_sync(method, params, 10000)
  return response and response.result
end

return M
