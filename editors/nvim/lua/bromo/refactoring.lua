--- Carries out a code action, with its questions, its preview and the renaming of its new name.
local M = {}

---@class bromo.Question
---@field kind 'text'|'one'|'many'
---@field prompt string
---@field text? string
---@field choices? string[]
---@field chosen? integer[] Counted from zero, as answers are.

--- The result of `bromo/refactor`.
---@class bromo.Step
---@field question? bromo.Question
---@field edit? lsp.WorkspaceEdit
---@field preview? string
---@field renameAt? lsp.Position
---@field notice? string

---@alias bromo.Answer string|integer[]

--- `vim.ui.select` takes one item, so the list is shown again after each.
---@param question bromo.Question
---@param chosen table<integer, boolean> By position.
---@param done fun(answer: bromo.Answer)
local function choose_many(question, chosen, done)
  local choices = question.choices or {}
  local items = { 'Done', 'Choose all', 'Choose none' }
  local commands = #items
  for index, label in ipairs(choices) do
    table.insert(items, (chosen[index - 1] and '[x] ' or '[ ] ') .. label)
  end
  vim.ui.select(items, { prompt = question.prompt }, function(item, index)
    if not index then
      return
    end
    if item == 'Done' then
      return done(vim.tbl_keys(chosen))
    end
    if index > commands then
      chosen[index - commands - 1] = not chosen[index - commands - 1] or nil
    else
      for position = 0, #choices - 1 do
        chosen[position] = item == 'Choose all' or nil
      end
    end
    choose_many(question, chosen, done)
  end)
end

--- `done` is not called if the user cancels.
---@param question bromo.Question
---@param done fun(answer: bromo.Answer)
local function ask(question, done)
  if question.kind == 'text' then
    vim.ui.input({ prompt = question.prompt .. ': ', default = question.text }, function(text)
      if text then
        done(text)
      end
    end)
  elseif question.kind == 'one' then
    vim.ui.select(question.choices or {}, { prompt = question.prompt }, function(_, index)
      if index then
        done({ index - 1 })
      end
    end)
  else
    local chosen = {} ---@type table<integer, boolean>
    for _, position in ipairs(question.chosen or {}) do
      chosen[position] = true
    end
    choose_many(question, chosen, done)
  end
end

--- Shows a diff in a window of its own, where Enter accepts it and `q` does not.
---@param diff string
---@param accept fun()
local function confirm(diff, accept)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(diff, '\r?\n'))
  vim.bo[buffer].filetype, vim.bo[buffer].modifiable, vim.bo[buffer].bufhidden = 'diff', false, 'wipe'
  local window = vim.api.nvim_open_win(buffer, true, { split = 'below' })
  vim.wo[window].winbar = 'Enter makes these changes, and q cancels'
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer })
  vim.keymap.set('n', '<CR>', function()
    vim.api.nvim_win_close(window, true)
    accept()
  end, { buffer = buffer })
end

---@param client vim.lsp.Client
---@param uri string
---@param step bromo.Step
local function apply(client, uri, step)
  local encoding = client.offset_encoding --[[@as 'utf-8'|'utf-16'|'utf-32']]
  vim.lsp.util.apply_workspace_edit(step.edit or {}, encoding)
  if step.notice then
    vim.notify('bromo: ' .. step.notice)
  end
  if step.renameAt then
    vim.lsp.util.show_document({ uri = uri, range = { start = step.renameAt, ['end'] = step.renameAt } }, encoding)
    vim.lsp.buf.rename(nil, { name = client.name })
  end
end

---@param client vim.lsp.Client
---@param action { uri: string }
---@param answers bromo.Answer[]
local function continue(client, action, answers)
  ---@param failure lsp.ResponseError?
  ---@param step bromo.Step
  client:request('bromo/refactor', { action = action, answers = answers }, function(failure, step)
    if failure then
      vim.notify('bromo: ' .. failure.message, vim.log.levels.ERROR)
    elseif step.question then
      ask(step.question, function(answer)
        continue(client, action, vim.list_extend(answers, { answer }))
      end)
    elseif step.preview then
      confirm(step.preview, function()
        apply(client, action.uri, step)
      end)
    else
      apply(client, action.uri, step)
    end
  end, vim.uri_to_bufnr(action.uri))
end

---@param command lsp.Command
---@param context { client_id: integer }
function M.run(command, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  local action = (command.arguments or {})[1] --[[@as { uri: string }]]
  if client then
    continue(client, action, {})
  end
end

return M
