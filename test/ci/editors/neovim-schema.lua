-- Opens a JSON file, completes a key on its empty third line by the keyboard, and prints what a user sees on the way.
local function finish(text)
  io.stdout:write("\n" .. text .. "\n")
  vim.cmd("qall!")
end

-- Keys are read only while no script runs, so this waits on timers, and not with `vim.wait`.
local function when(what, holds, next)
  local deadline = vim.uv.now() + 60000
  local function poll()
    local ok, failure = pcall(function()
      if holds() then return next() end
      assert(vim.uv.now() < deadline, "no " .. what .. " came")
      vim.defer_fn(poll, 20)
    end)
    if not ok then finish(tostring(failure)) end
  end
  poll()
end

local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), " ") end
local function warnings() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN }) end

vim.lsp.config("litera", { filetypes = { "json" } })
vim.o.completeopt = "menuone,noinsert"
vim.cmd.edit("service.json")

when("warning", function() return #warnings() > 0 end, function()
  local warning = warnings()[1].message
  vim.lsp.completion.enable(true, vim.lsp.get_clients({ bufnr = 0 })[1].id, 0)
  vim.api.nvim_input("3Gi<C-x><C-o>")
  when("menu", function() return vim.fn.pumvisible() == 1 end, function()
    local menu = vim.tbl_map(function(item) return item.abbr end, vim.fn.complete_info({ "items" }).items)
    vim.api.nvim_input("<C-y>")
    when("value", function() return text():find("fast") end, function()
      finish(("warning: %s\nmenu: %s\ntext: %s"):format(warning, table.concat(menu, " "), text()))
    end)
  end)
end)
