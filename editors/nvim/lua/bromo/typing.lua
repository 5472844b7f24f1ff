--- What makes completion and new files work with no other plug-in.
local M = {}

--- Without this, Neovim's own completion inserts bare words, with no imports and no snippets. A completion plug-in
--- is not affected, since nothing is set to open by itself.
---@param client vim.lsp.Client
---@param buffer integer
function M.enable_completion(client, buffer)
  vim.lsp.completion.enable(true, client.id, buffer)
end

--- Gives an empty buffer its package and a choice of class, record, enum or interface.
---@param client vim.lsp.Client
---@param buffer integer
function M.fill_if_empty(client, buffer)
  local function is_empty()
    return vim.api.nvim_buf_line_count(buffer) == 1 and vim.api.nvim_buf_get_lines(buffer, 0, 1, true)[1] == ''
  end
  if vim.g.bromo_fill_new_files == false or not vim.bo[buffer].modifiable or not is_empty() then
    return
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  client:request('bromo/fileTemplate', params, function(_, template)
    if type(template) == 'string' and vim.api.nvim_get_current_buf() == buffer and is_empty() then
      -- A buffer's last line has its line break already.
      vim.snippet.expand((template:gsub('\n$', '')))
    end
  end, buffer)
end

return M
