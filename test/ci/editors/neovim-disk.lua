-- Changes an included file on disk, as another program would, and prints what a user then sees of `B` on line 2.
local function hover()
  vim.api.nvim_win_set_cursor(0, { 2, 6 })
  vim.lsp.buf.hover()
  assert(vim.wait(60000, function() return vim.b.lsp_floating_preview ~= nil end), "no hover came")
  local window = vim.b.lsp_floating_preview
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  vim.api.nvim_win_close(window, true)
  vim.b.lsp_floating_preview = nil
  return table.concat(lines, " ")
end

local function report()
  local function client() return vim.lsp.get_clients({ bufnr = 0 })[1] end
  assert(vim.wait(60000, function() return client() ~= nil end), "no server started")
  local watches = vim.tbl_get(client().capabilities, "workspace", "didChangeWatchedFiles", "dynamicRegistration")
  local before = hover()

  vim.fn.writefile({ "const A = 7" }, "conf/c.jl")
  local rewritten = hover()

  vim.fn.writefile({ "const A = 0" }, "conf/c.jl")
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostic came")
  local unasked = vim.diagnostic.get(0)[1].message

  vim.fn.mkdir("new")
  vim.fn.writefile({ "const A = 4" }, "new/c.jl")
  vim.fn.delete("conf", "rf")
  vim.fn.rename("new", "conf")
  return ("watches: %s\nbefore: %s\nrewritten: %s\nunasked: %s\nmoved in: %s\n"):format(
    watches or false, before, rewritten, unasked, hover())
end

io.stdout:write(tostring(select(2, pcall(report))))
vim.cmd("qall!")
