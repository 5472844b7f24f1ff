---@type vim.lsp.Config
return {
  cmd = { 'bromo', 'lsp' },
  filetypes = { 'java' },
  root_dir = require('bromo.root').find,
  commands = require('bromo.lenses'),
  capabilities = { experimental = { bromoStatus = true } },
  handlers = {
    ['bromo/status'] = function(_, status, context)
      require('bromo.server').take_status(context.client_id, status)
    end,
  },
}
