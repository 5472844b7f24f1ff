---@type vim.lsp.Config
return {
  cmd = { 'bromo', 'lsp' },
  filetypes = { 'java' },
  root_dir = require('bromo.root').find,
  commands = vim.tbl_extend('error', require('bromo.lenses'), {
    ['bromo.refactor'] = require('bromo.refactoring').run,
    ['editor.action.triggerParameterHints'] = function()
      vim.lsp.buf.signature_help({ focus = false, silent = true })
    end,
  }),
  capabilities = {
    experimental = {
      bromoStatus = true,
      bromoLinks = true,
      bromoCommands = { 'editor.action.triggerParameterHints', 'bromo.refactor' },
    },
  },
  handlers = {
    ['bromo/status'] = function(_, status, context)
      require('bromo.server').take_status(context.client_id, status)
    end,
  },
}
