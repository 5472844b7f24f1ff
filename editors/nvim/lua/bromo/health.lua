--- `:checkhealth bromo`
local M = {}

local server = require('bromo.server')

---@return boolean
local function check_binary()
  vim.health.start('Binary')
  local program, env = server.binary()
  if vim.fn.executable(program) == 0 then
    vim.health.error(program .. ' is not a program on PATH', 'Install it, or name it in `cmd`: :help bromo-settings')
    return false
  end
  local version = vim.system({ program, '--version' }, { env = env, text = true }):wait().stdout
  vim.health.ok(('%s, at %s'):format(vim.trim(version or ''), vim.fn.exepath(program)))
  return true
end

---@param client vim.lsp.Client
local function check_client(client)
  vim.health.start('Project ' .. (client.root_dir or 'of files that stand alone'))
  local status = server.statuses[client.id] or { importing = 'Starting', jdks = {}, problems = {} }
  for _, jdk in ipairs(status.jdks) do
    vim.health.ok(('JDK %s, in %s'):format(jdk.version, jdk.home))
  end
  if status.importing then
    vim.health.info(status.importing)
  end
  for _, problem in ipairs(status.problems) do
    (problem.severity == 'error' and vim.health.error or vim.health.warn)(problem.message)
  end
end

function M.check()
  if not check_binary() then
    return
  end
  local clients = vim.lsp.get_clients({ name = 'bromo' })
  for _, client in ipairs(clients) do
    check_client(client)
  end
  if #clients == 0 then
    vim.health.info('The server starts with the first Java file. Open one to see its project and its JDK here')
  end
  vim.health.start('Debugging')
  if pcall(require, 'dap') then
    vim.health.ok('nvim-dap is installed')
  else
    vim.health.warn('nvim-dap is not installed', 'Install mfussenegger/nvim-dap to run and debug programs')
  end
end

return M
