if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('bromo needs Neovim 0.11 or later', vim.log.levels.ERROR)
  return
end

vim.lsp.enable('bromo')

vim.api.nvim_create_user_command('Bromo', function(call)
  require('bromo.commands').run(call)
end, {
  desc = 'Check, build, run, test or debug Java',
  nargs = '+',
  range = '%',
  complete = function(lead, line)
    return require('bromo.commands').complete(lead, line)
  end,
})

local group = vim.api.nvim_create_augroup('bromo', {})

-- Waiting for a Java file lets a plug-in manager load nvim-dap after us, or lazily.
vim.api.nvim_create_autocmd('FileType', {
  pattern = 'java',
  group = group,
  callback = function()
    require('bromo.dap').register()
    vim.schedule(require('bromo.server').mention_missing_binary)
  end,
})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'bromo' then
      require('bromo.typing').enable_completion(client, event.buf)
      require('bromo.typing').fill_if_empty(client, event.buf)
    end
  end,
})

vim.api.nvim_create_autocmd('BufWritePost', {
  pattern = '*.java',
  group = group,
  callback = function()
    require('bromo.dap').replace_code()
  end,
})

vim.api.nvim_create_autocmd('BufReadCmd', {
  pattern = '*.class',
  group = group,
  callback = function(event)
    require('bromo.tools').read_class_file(event.buf)
  end,
})

vim.api.nvim_create_autocmd('BufReadCmd', {
  pattern = 'bromo://*',
  group = group,
  callback = function(event)
    require('bromo.navigation').describe_link(event.buf)
  end,
})

vim.api.nvim_create_autocmd('BufEnter', {
  pattern = 'bromo://*',
  group = group,
  callback = function(event)
    require('bromo.navigation').follow_link(event.buf)
  end,
})
