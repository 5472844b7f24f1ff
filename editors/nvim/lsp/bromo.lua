---@type vim.lsp.Config
return {
  cmd = { 'bromo', 'lsp' },
  filetypes = { 'java' },
  -- With none of these, the server infers the project from the file's package.
  root_markers = { 'bromo.toml', '.git' },
  commands = require('bromo.lenses'),
}
