if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('bromo needs Neovim 0.11 or later', vim.log.levels.ERROR)
  return
end

vim.lsp.enable('bromo')

-- Waiting for a Java file lets a plug-in manager load nvim-dap after us, or lazily.
vim.api.nvim_create_autocmd('FileType', {
  pattern = 'java',
  group = vim.api.nvim_create_augroup('bromo', {}),
  callback = function()
    require('bromo.dap').register()
  end,
})
