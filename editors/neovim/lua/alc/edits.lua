-- Applies the server's edits where the user sees them, and never to a read-only buffer.

local M = {}

M.OUTDATED = "the text has changed meanwhile; try again"

---Why the last edit was not applied.
---@type string?
M.failure = nil

---Of each buffer, the version that the last command was about.
---@type table<integer, integer>
local versions = {}

---Neovim takes no versioned edits, and a key may come between a command and its edit.
function M.note_versions()
  versions = vim.tbl_extend("force", {}, vim.lsp.util.buf_versions)
end

---@param uri string
---@param edits lsp.TextEdit[]
---@param encoding string
---@return string? failure
local function apply_to_file(uri, edits, encoding)
  local buffer = vim.uri_to_bufnr(uri)
  vim.fn.bufload(buffer)
  local options, name = vim.bo[buffer], vim.fs.basename(vim.api.nvim_buf_get_name(buffer))
  if options.readonly or not options.modifiable then
    return name .. " is read-only, so nothing was changed"
  end
  if (versions[buffer] or 0) ~= vim.lsp.util.buf_versions[buffer] then
    return M.OUTDATED
  end

  local was_modified = options.modified
  local is_hidden = vim.fn.bufwinid(buffer) == -1
  local is_table = name:match("%.[tc]sv$")
  if is_hidden and not is_table then
    vim.api.nvim_open_win(buffer, false, { split = "above", win = -1 })
  end
  for _, edit in ipairs(edits) do
    -- Past the last line, Neovim makes an empty line of the final line end.
    if edit.range.start.line >= vim.api.nvim_buf_line_count(buffer) then
      edit.newText = edit.newText:gsub("\r?\n$", "")
    end
  end
  vim.api.nvim_buf_call(buffer, function()
    -- Setting this option ends the undo step, which else goes on until the next key.
    vim.go.undolevels = vim.go.undolevels
    vim.lsp.util.apply_text_edits(edits, buffer, encoding)
    -- A mark should not put the table over the ontology, nor wait there unsaved.
    if is_hidden and is_table and not was_modified then
      vim.cmd("silent update")
    end
  end)
  -- "Report a missing parent" starts a line for the user to finish.
  if #edits == 1 and edits[1].newText:match("^\r?\n[^\n]* $") and not is_hidden then
    local line = edits[1].range.start.line + 2
    vim.api.nvim_win_set_cursor(vim.fn.bufwinid(buffer), { line, #edits[1].newText })
  end
end

---The handler of `workspace/applyEdit`.
---@param params lsp.ApplyWorkspaceEditParams
---@param context lsp.HandlerContext
---@return lsp.ApplyWorkspaceEditResult
function M.apply(params, context)
  local encoding = assert(vim.lsp.get_client_by_id(context.client_id)).offset_encoding
  M.failure = nil
  for uri, edits in pairs(params.edit.changes) do
    M.failure = M.failure or apply_to_file(uri, edits, encoding)
  end
  return { applied = not M.failure, failureReason = M.failure }
end

return M
