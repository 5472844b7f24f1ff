--- The coverage of the last run of tests, in the sign column.
local M = {}

local namespace = vim.api.nvim_create_namespace('bromo.coverage')

---@class bromo.Counter
---@field covered integer
---@field total integer

---@class bromo.CoveredLine
---@field line integer
---@field instructions bromo.Counter
---@field branches bromo.Counter

--- By the real path of each file, with the time at which that had last changed.
---@type table<string, { lines: bromo.CoveredLine[], changed: integer }>
local files = {}

--- The marks differ in shape too, for those who cannot tell the colours apart.
local signs = {
  full = { text = '│', group = 'BromoCovered', link = 'DiagnosticOk' },
  partial = { text = '┆', group = 'BromoPartlyCovered', link = 'DiagnosticWarn' },
  none = { text = '█', group = 'BromoNotCovered', link = 'DiagnosticError' },
}

---@param line bromo.CoveredLine
local function sign_for(line)
  if line.instructions.covered == 0 then
    return signs.none
  end
  local is_full = line.instructions.covered == line.instructions.total and line.branches.covered == line.branches.total
  return is_full and signs.full or signs.partial
end

--- A file that has changed since the run gets no signs, since its lines have moved.
---@param buffer integer
local function mark(buffer)
  local path = vim.fn.resolve(vim.api.nvim_buf_get_name(buffer))
  local file = files[path]
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if not file or file.changed ~= vim.fn.getftime(path) or vim.bo[buffer].modified then
    return
  end
  for _, line in ipairs(file.lines) do
    local sign = sign_for(line)
    -- Diagnostics and breakpoints have higher priorities.
    local options = { sign_text = sign.text, sign_hl_group = sign.group, priority = 5, invalidate = true }
    if line.line <= vim.api.nvim_buf_line_count(buffer) then
      vim.api.nvim_buf_set_extmark(buffer, namespace, line.line - 1, 0, options)
    end
  end
end

local function mark_all()
  vim.iter(vim.api.nvim_list_bufs()):filter(vim.api.nvim_buf_is_loaded):each(mark)
end

function M.clear()
  files = {}
  mark_all()
end

--- Takes the place of what was shown before.
---@param covered table<string, bromo.CoveredLine[]> By the paths of files
function M.show(covered)
  files = {}
  for path, lines in pairs(covered) do
    files[vim.fn.resolve(path)] = { lines = lines, changed = vim.fn.getftime(path) }
  end
  for _, sign in pairs(signs) do
    vim.api.nvim_set_hl(0, sign.group, { link = sign.link, default = true })
  end
  vim.api.nvim_create_autocmd('BufReadPost', {
    pattern = '*.java',
    group = vim.api.nvim_create_augroup('bromo.coverage', {}),
    callback = function(event)
      mark(event.buf)
    end,
  })
  mark_all()
end

--- As in `12/16 lines (75%)`.
---@param counter bromo.Counter
---@param noun string
---@return string
function M.describe(counter, noun)
  local share = counter.total > 0 and (' (%d%%)'):format(math.floor(counter.covered * 100 / counter.total)) or ''
  return ('%d/%d %s%s'):format(counter.covered, counter.total, noun, share)
end

return M
