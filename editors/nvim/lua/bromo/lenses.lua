--- The commands that the server's code lenses name.

---@param command lsp.Command
---@param no_debug boolean
local function launch(command, no_debug)
  require('bromo.dap').launch((command.arguments or {})[2] --[[@as string]], no_debug)
end

---@param debug boolean
---@return fun(command: lsp.Command)
local function testing(debug)
  return function(command)
    local uri, name = unpack(command.arguments --[[@as [string, string] ]])
    require('bromo.tests').run({ vim.uri_to_fname(uri), '--test=' .. name }, debug)
  end
end

---@type table<string, fun(command: lsp.Command, context: { client_id: integer })>
return {
  ['bromo.run'] = function(command)
    launch(command, true)
  end,
  ['bromo.debug'] = function(command)
    launch(command, false)
  end,
  ['bromo.runTests'] = testing(false),
  ['bromo.debugTests'] = testing(true),
  ['bromo.showReferences'] = function(command, context)
    local client = vim.lsp.get_client_by_id(context.client_id)
    local found = (command.arguments or {})[3] --[[@as lsp.Location[] ]]
    local encoding = (client and client.offset_encoding or 'utf-16') --[[@as 'utf-8'|'utf-16'|'utf-32']]
    local items = vim.lsp.util.locations_to_items(found, encoding)
    vim.fn.setqflist({}, ' ', { title = 'References', items = items })
    vim.cmd.copen()
  end,
}
