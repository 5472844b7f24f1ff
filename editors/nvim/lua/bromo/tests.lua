--- Running tests with `bromo test`. Results go to a window as they come, and failures become diagnostics.
local M = {}

local coverage = require('bromo.coverage')
local server = require('bromo.server')

local namespace = vim.api.nvim_create_namespace('bromo.tests')

--- A line of `bromo test --format json`. docs/testing.md says which keys each event has.
---@class bromo.TestEvent
---@field event string
---@field class? string
---@field method? string
---@field case? string
---@field name? string
---@field test? string
---@field message? string
---@field expected? string
---@field actual? string
---@field trace? string
---@field file? string
---@field line? integer
---@field text? string
---@field configuration? table
---@field passed? integer
---@field failed? integer
---@field skipped? integer
---@field blocked? integer
---@field unaffected? integer
---@field lines? bromo.CoveredLine[]|bromo.Counter
---@field branches? bromo.Counter
---@field classes? { class: string, lines: bromo.Counter, branches: bromo.Counter }[]

---@class bromo.TestClass
---@field name string
---@field folder string
---@field range lsp.Range
---@field methods { name: string, range?: lsp.Range }[]

---@type vim.SystemObj?
local running

--- The arguments of the last run.
---@type string[]?
local last

local LOG = 'bromo://tests'

--- The test of each line of the log on which a result starts, as `--test` takes it.
---@type table<integer, string>
local logged = {}

--- The lines of each file whose coverage has come, until the last has.
---@type table<string, bromo.CoveredLine[]>
local covered = {}

--- Forgets the results of the last run.
local function reset()
  vim.diagnostic.reset(namespace)
  -- Watching would soon push all other lists out of the history.
  local is_ours = vim.fn.getqflist({ title = 0 }).title == 'bromo test'
  vim.fn.setqflist({}, is_ours and 'r' or ' ', { title = 'bromo test', items = {} })
  logged, covered = {}, {}
  if vim.fn.bufloaded(LOG) == 1 then
    vim.api.nvim_buf_set_lines(vim.fn.bufadd(LOG), 0, -1, false, {})
  end
end

--- Shows the buffer of results, and gives a function that appends to it.
---@return fun(text: string)
local function open_log()
  local buffer = vim.fn.bufadd(LOG)
  vim.bo[buffer].buftype, vim.bo[buffer].swapfile = 'nofile', false
  vim.fn.bufload(buffer)
  if vim.fn.bufwinid(buffer) == -1 then
    vim.api.nvim_open_win(buffer, false, { split = 'below', win = -1, height = 12 })
  end
  return function(text)
    if vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_set_text(buffer, -1, -1, -1, -1, vim.split(text, '\r?\n'))
      for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
        vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(buffer), 0 })
      end
    end
  end
end

--- What `--test` takes, and then what the framework's names add to that.
---@param event bromo.TestEvent
---@return string
local function title(event)
  local test, name = event.test, event.name or ''
  if not test then
    return name
  end
  local parameter_set = test:match('%[.*') or ''
  local addition = event.case or event.method and name:match('^[^(]*') ~= event.method and name or ''
  addition = vim.startswith(addition, parameter_set) and addition:sub(#parameter_set + 1) or addition
  return vim.trim(test .. ' ' .. vim.trim(addition))
end

---@param event bromo.TestEvent
---@return string
local function summary(event)
  local text = ('\n%d passed, %d failed, %d skipped'):format(event.passed, event.failed, event.skipped)
  for _, left_out in ipairs({ { event.blocked, 'not run' }, { event.unaffected, 'not affected' } }) do
    local count, why = left_out[1] or 0, left_out[2]
    text = count == 0 and text or ('%s, %d %s %s'):format(text, count, count == 1 and 'class' or 'classes', why)
  end
  return text
end

--- A line for each class in which something has run, and the totals.
---@param event bromo.TestEvent
---@return string
local function coverage_summary(event)
  local function row(name, lines, branches)
    return ('%-26s%-26s%s\n'):format(coverage.describe(lines, 'lines'), coverage.describe(branches, 'branches'), name)
  end
  local rows = { '\n' }
  for _, class in ipairs(event.classes or {}) do
    table.insert(rows, class.lines.covered > 0 and row(class.class, class.lines, class.branches) or '')
  end
  return table.concat(rows) .. row('Total', event.lines, event.branches)
end

---@param event bromo.TestEvent
local function mark_failure(event)
  local text = title(event) .. ': ' .. (event.message or '')
  vim.fn.setqflist({ { filename = event.file, lnum = event.line, type = 'E', text = text } }, 'a')
  if event.file and event.line then
    local buffer = vim.fn.bufadd(event.file)
    local compared = event.expected and ('\nexpected: %s\n  actual: %s'):format(event.expected, event.actual) or ''
    local found = vim.diagnostic.get(buffer, { namespace = namespace })
    table.insert(found, { lnum = event.line - 1, col = 0, message = text .. compared, source = 'test' })
    vim.diagnostic.set(namespace, buffer, found)
  end
end

--- bromo waits for a line, which says that the session is over.
---@param configuration table
---@param process vim.SystemObj
local function launch(configuration, process)
  local _, dap = pcall(require, 'dap')
  dap.run(configuration, {
    new = true,
    after = function()
      pcall(process.write, process, '\n')
    end,
  })
end

---@param event bromo.TestEvent
---@param log fun(text: string)
---@param process vim.SystemObj
local function take(event, log, process)
  if event.test and event.event ~= 'started' and vim.fn.bufloaded(LOG) == 1 then
    logged[vim.api.nvim_buf_line_count(vim.fn.bufadd(LOG))] = event.test
  end
  if event.event == 'output' then
    log(event.text or '')
  elseif event.event == 'passed' or event.event == 'skipped' then
    log(('%-8s%s\n'):format(event.event, title(event)))
  elseif event.event == 'failed' then
    log(('FAILED  %s\n%s\n'):format(title(event), event.trace ~= '' and event.trace or event.message))
    mark_failure(event)
  elseif event.event == 'debug' then
    launch(event.configuration or {}, process)
  elseif event.event == 'blocked' then
    log(('%s: %s\n'):format(event.class, event.message))
  elseif event.event == 'fileCoverage' and event.file then
    covered[event.file] = event.lines --[[@as bromo.CoveredLine[] ]]
  elseif event.event == 'coverage' then
    coverage.show(covered)
    log(coverage_summary(event))
  elseif event.event == 'summary' then
    log(summary(event))
  elseif event.event == 'waiting' then
    log('\nWaiting for changes. `:Bromo test stop` stops.')
  elseif event.event == 'changed' then
    reset()
  end
end

function M.stop()
  if running then
    running:kill('sigterm')
  end
  running = nil
end

---@param words string[] The arguments of `bromo test`
---@param debug boolean
function M.run(words, debug)
  if debug and not pcall(require, 'dap') then
    return vim.notify('bromo: debugging needs nvim-dap', vim.log.levels.ERROR)
  end
  M.stop()
  vim.cmd('silent! wall')
  reset()
  local group = vim.api.nvim_create_augroup('bromo.tests', {})
  vim.api.nvim_create_autocmd('VimLeavePre', { group = group, callback = M.stop })
  local program, env = server.binary()
  local log, unfinished = open_log(), ''
  local process ---@type vim.SystemObj
  ---@param use fun(text: string)
  ---@return fun(failure: string?, text: string?)
  local function reader(use)
    return vim.schedule_wrap(function(_, text)
      if text and process == running then
        use(text)
      end
    end)
  end
  local stdout = reader(function(text)
    local lines = vim.split(unfinished .. text, '\n')
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      take(vim.json.decode(line, { luanil = { object = true } }), log, process)
    end
  end)
  local command = vim.list_extend({ program, 'test', debug and '--debug' or '--format=json' }, words)
  process = vim.system(command, { env = env, stdin = true, stdout = stdout, stderr = reader(log) })
  running, last = process, words
end

--- Whether a line has annotations, and not yet the method that they are for.
---@param line string
---@return boolean
local function is_annotation(line)
  return line:find('^%s*@') ~= nil and not line:find('void%s')
end

--- The last class or method that is declared at or above the cursor, and else the file.
---@return string[]
local function nearest()
  local classes = server.request('bromo/tests', { textDocument = vim.lsp.util.make_text_document_params() }) or {}
  local chosen ---@type string?
  local best = -1
  -- From a test's annotations, go on to its name.
  local cursor = vim.fn.line('.')
  while is_annotation(vim.fn.getline(cursor) --[[@as string]]) do
    cursor = cursor + 1
  end
  ---@param name string
  ---@param range? lsp.Range
  local function consider(name, range)
    local line = type(range) == 'table' and range.start.line or -1
    if line < cursor and line > best then
      chosen, best = '--test=' .. name, line
    end
  end
  for _, class in ipairs(classes --[[@as bromo.TestClass[] ]]) do
    consider(class.name, class.range)
    for _, method in ipairs(class.methods) do
      consider(class.name .. '#' .. method.name, method.range)
    end
  end
  return { vim.api.nvim_buf_get_name(0), chosen }
end

--- In the log, the result at or above the cursor. It may be of one parameter set.
---@return string[]
local function result_at_cursor()
  local line = vim.fn.line('.')
  while line > 1 and not logged[line] do
    line = line - 1
  end
  return { server.project(), logged[line] and '--test=' .. logged[line] }
end

--- The scopes that take the whole project with an option of the same name.
local options = { 'affected', 'failed', 'watch' }

---@param scope string
---@return string[]
local function arguments_for(scope)
  if scope == 'nearest' then
    return vim.api.nvim_buf_get_name(0) == LOG and result_at_cursor() or nearest()
  elseif vim.list_contains(options, scope) then
    return { server.project(), '--' .. scope }
  elseif scope == 'file' then
    return { vim.api.nvim_buf_get_name(0) }
  elseif scope == 'last' and last then
    return last
  end
  return { server.project(), scope ~= 'all' and scope ~= 'last' and '--test=' .. scope or nil }
end

---@param words string[] Those beside the scopes
---@return string[]
local function complete(words)
  vim.list_extend(words, { 'all', 'file', 'last', 'nearest', unpack(options) })
  for _, class in ipairs(server.request('bromo/tests', vim.empty_dict()) or {}) do
    table.insert(words, class.name)
  end
  return words
end

--- A scope and options for `bromo test`, of which either may be missing.
---@param arguments string[]
---@param default_scope string
---@return string[]
local function words_for(arguments, default_scope)
  local has_scope = arguments[1] and not vim.startswith(arguments[1], '-')
  local scope = has_scope and arguments[1] or default_scope
  return vim.list_extend(vim.list_slice(arguments, has_scope and 2 or 1), arguments_for(scope))
end

---@param debug boolean
---@return bromo.Subcommand
function M.subcommand(debug)
  return {
    run = function(arguments)
      if arguments[1] == 'stop' then
        return M.stop()
      end
      M.run(words_for(arguments, 'nearest'), debug)
    end,
    complete = function()
      return complete({ 'stop' })
    end,
  }
end

---@type bromo.Subcommand
M.coverage = {
  run = function(arguments)
    if arguments[1] == 'clear' then
      return coverage.clear()
    end
    local words = words_for(arguments, 'all')
    M.run(vim.list_contains(words, '--coverage') and words or { '--coverage', unpack(words) }, false)
  end,
  complete = function()
    return complete({ 'clear' })
  end,
}

return M
