--- Which project a file belongs to. One client serves all of a project's modules, and the sources of its libraries.
local M = {}

local BUILD_FILES = {
  'pom.xml',
  'settings.gradle',
  'settings.gradle.kts',
  'build.gradle',
  'build.gradle.kts',
  'MODULE.bazel',
  'WORKSPACE.bazel',
}
--- The sources of libraries, and generated ones, are in bromo's cache.
local IN_CACHE = '/bromo/%l+/[^/]*%-' .. ('%x'):rep(16) .. '/'

---@param folder string
---@param names string[]
---@return boolean
local function has_any(folder, names)
  for _, name in ipairs(names) do
    if #vim.fn.getftype(vim.fs.joinpath(folder, name)) > 0 then
      return true
    end
  end
  return false
end

--- The nearest folder with a `bromo.toml`; else the outermost with a build file, within the repository; else that
--- repository. A Git submodule has a file for `.git`, and is part of the repository around it.
---@param file string
---@return string?
local function project_folder(file)
  local outermost ---@type string?
  for folder in vim.fs.parents(file) do
    if has_any(folder, { 'bromo.toml' }) then
      return folder
    end
    outermost = has_any(folder, BUILD_FILES) and folder or outermost
    if vim.fn.isdirectory(vim.fs.joinpath(folder, '.git')) == 1 then
      return outermost or folder
    end
  end
  return outermost or vim.fs.root(file, '.git')
end

--- With no folder, the server infers the project from the file's package.
---@param buffer integer
---@param use fun(folder?: string)
function M.find(buffer, use)
  local file = vim.fs.normalize(vim.api.nvim_buf_get_name(buffer))
  if not file:find(IN_CACHE) then
    return use(project_folder(file))
  end
  -- The file was reached from the buffer before, or from the one that is still current while it loads.
  for _, origin in ipairs({ 0, math.max(vim.fn.bufnr('#'), 0) }) do
    local client = vim.lsp.get_clients({ name = 'bromo', bufnr = origin })[1]
    if client then
      return use(client.root_dir)
    end
  end
  local any = require('bromo.server').client()
  use(any and any.root_dir)
end

return M
