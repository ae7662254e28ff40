-- Prints what a user sees at the start of line 2: the hover's window, the first diagnostic and a highlight.
local function report()
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostic came")
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  vim.lsp.buf.hover()
  assert(vim.wait(60000, function() return vim.b.lsp_floating_preview ~= nil end), "no hover came")
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, false)
  local highlighter = vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()]
  if highlighter then highlighter.tree:parse(true) end
  local capture = vim.treesitter.get_captures_at_pos(0, 1, 1)[1]
  return ("hover: %s\ndiagnostic: %s\nhighlight: %s\n"):format(
    table.concat(lines, " "), vim.diagnostic.get(0)[1].message, capture and capture.capture or "")
end

io.stdout:write(tostring(select(2, pcall(report))))
vim.cmd("qall!")
