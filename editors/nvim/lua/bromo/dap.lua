--- Makes bromo the Java debugger of nvim-dap.
local M = {}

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

--- Names the language server's project, so that a launch finds the class files that saving has made.
---@param given bromo.Configuration
---@param use fun(configuration: bromo.Configuration)
local function add_project_folder(given, use)
  local client = vim.lsp.get_clients({ name = 'bromo', bufnr = 0 })[1]
  local configuration = vim.deepcopy(given)
  configuration.projectFolder = given.projectFolder or client and client.root_dir
  use(configuration)
end

--- The binary, its environment and the JDK are those of the language server, so the user configures them once.
---@param use fun(adapter: bromo.Adapter)
local function adapter(use)
  local servers = vim.lsp.config --[[@as table<string, vim.lsp.Config>]]
  local server = servers.bromo
  local jdk = { JAVA_HOME = vim.tbl_get(server, 'settings', 'bromo', 'jdk') }
  local env = {} ---@type string[]
  for name, value in pairs(vim.tbl_extend('force', vim.fn.environ(), server.cmd_env or {}, jdk)) do
    table.insert(env, ('%s=%s'):format(name, value))
  end
  local cmd = server.cmd
  use({
    type = 'executable',
    command = type(cmd) == 'table' and cmd[1] or 'bromo',
    args = { 'dap' },
    options = { env = env },
    enrich_config = add_project_folder,
  })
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
end

--- Has each program that bromo has launched take the code that was just saved. The outcome shows in the REPL.
function M.replace_code()
  local dap = package.loaded.dap
  for _, session in pairs(dap and dap.sessions() or {}) do
    if session.adapter.enrich_config == add_project_folder and session.config.request == 'launch' then
      session:request('redefineClasses', nil, function() end)
    end
  end
end

return M
