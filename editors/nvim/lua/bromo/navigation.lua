--- Going to a test and back, references in libraries, and the server's links into libraries.
local M = {}

local server = require('bromo.server')

--- The result of `bromo/testCounterparts`.
---@class bromo.Counterparts
---@field locations lsp.Location[]
---@field newTest? { uri: string, text: string }
---@field reason? string

---@alias bromo.Encoding 'utf-8'|'utf-16'|'utf-32'

--- The client that a link belongs to is the one that was asked last.
---@return vim.lsp.Client?
local function client_for_links()
  return vim.lsp.get_clients({ name = 'bromo', bufnr = math.max(vim.fn.bufnr('#'), 0) })[1] or server.client()
end

---@param client vim.lsp.Client?
---@param method string
---@param params fun(encoding: bromo.Encoding): table
---@param use fun(result: any, encoding: bromo.Encoding)
local function ask(client, method, params, use)
  if not client then
    return vim.notify('bromo: the language server is not running', vim.log.levels.ERROR)
  end
  local encoding = client.offset_encoding --[[@as bromo.Encoding]]
  client:request(method, params(encoding), function(failure, result)
    if failure then
      return vim.notify('bromo: ' .. failure.message, vim.log.levels.ERROR)
    end
    use(result ~= vim.NIL and result or nil, encoding)
  end)
end

---@param test { uri: string, text: string }
local function offer_to_create(test)
  local file = vim.uri_to_fname(test.uri)
  vim.ui.select({ 'Create ' .. vim.fn.fnamemodify(file, ':~:.') }, { prompt = 'There is no test yet' }, function(choice)
    if choice then
      vim.fn.mkdir(vim.fs.dirname(file), 'p')
      vim.fn.writefile(vim.split(test.text, '\n'), file, 'b')
      vim.cmd.edit(vim.fn.fnameescape(file))
    end
  end)
end

function M.go_to_test()
  local function params()
    return { textDocument = vim.lsp.util.make_text_document_params(0) }
  end
  ---@param found bromo.Counterparts
  ask(server.client(), 'bromo/testCounterparts', params, function(found, encoding)
    ---@param location lsp.Location?
    local function show(location)
      return location and vim.lsp.util.show_document(location, encoding, { focus = true })
    end
    ---@param location lsp.Location
    local function name(location)
      return vim.fn.fnamemodify(vim.uri_to_fname(location.uri), ':~:.')
    end
    if found.newTest then
      offer_to_create(found.newTest)
    elseif found.reason then
      vim.notify('bromo: ' .. found.reason)
    elseif #found.locations == 1 then
      show(found.locations[1])
    else
      vim.ui.select(found.locations, { prompt = 'Go to', format_item = name }, show)
    end
  end)
end

function M.find_in_libraries()
  local function params(encoding)
    return vim.lsp.util.make_position_params(0, encoding)
  end
  ask(server.client(), 'bromo/libraryReferences', params, function(found, encoding)
    if #found == 0 then
      return vim.notify('bromo: no library refers to this')
    end
    local items = vim.lsp.util.locations_to_items(found, encoding)
    vim.fn.setqflist({}, ' ', { title = 'References in libraries', items = items })
    vim.cmd.copen()
  end)
end

--- Neovim reads every buffer of a list to show its line. That of a link only says where it leads.
---@param buffer integer
function M.describe_link(buffer)
  local link = vim.uri_decode(vim.api.nvim_buf_get_name(buffer))
  local class = (link:match('^bromo://library/[^/]+/([^?]+)%.java') or link):gsub('/', '.')
  local member, line = link:match('member=([^:]+)'), link:match('line=(%d+)')
  local text = class .. (member and '.' .. member or '') .. (line and ', line ' .. line or '')
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, { text })
  vim.bo[buffer].buftype = 'nofile'
  vim.bo[buffer].swapfile = false
end

--- A link that the user enters gives way to the file that it leads to.
---@param buffer integer
function M.follow_link(buffer)
  local window = vim.api.nvim_get_current_win()
  -- Loading a buffer enters it too, in a window that nobody sees.
  if vim.fn.win_gettype(window) == 'autocmd' then
    return
  end
  local function params()
    return { uri = vim.api.nvim_buf_get_name(buffer) }
  end
  ---@param location lsp.Location?
  ask(client_for_links(), 'bromo/followLink', params, function(location, encoding)
    if not location then
      return vim.notify('bromo: this class is no longer in the libraries of the project', vim.log.levels.WARN)
    end
    if vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_buf(window) == buffer then
      local item = vim.lsp.util.locations_to_items({ location }, encoding)[1]
      vim.api.nvim_win_call(window, function()
        -- Without the link among the jumps, CTRL-O leads back to where the user came from.
        vim.cmd('keepalt keepjumps edit ' .. vim.fn.fnameescape(item.filename))
        vim.fn.cursor(item.lnum, item.col)
      end)
      vim.bo[buffer].buflisted = false
    end
  end)
end

return M
