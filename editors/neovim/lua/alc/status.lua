-- Keeps each buffer's count of missing relations, and its status lenses, up to date.

local M = {}

---@param buffer integer
local function show_lenses(buffer)
  if not vim.lsp.codelens.enable then
    vim.lsp.codelens.refresh({ bufnr = buffer })
  elseif not vim.b[buffer].alc_status then
    -- Only at first, so that a user who turns them off is obeyed.
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
end

---@param counts { uri: string, open: integer, repaired: integer }
function M.update(counts)
  local buffer = vim.uri_to_bufnr(counts.uri)
  if vim.api.nvim_buf_is_loaded(buffer) then
    show_lenses(buffer)
    vim.b[buffer].alc_status = { open = counts.open, repaired = counts.repaired }
    vim.cmd.redrawstatus({ bang = true })
  end
end

---For a status line: "2 missing", "3 repaired", or "" where there is nothing to say.
---@param buffer? integer
---@return string
function M.text(buffer)
  local counts = vim.b[buffer or 0].alc_status
  if not counts or counts.open + counts.repaired == 0 then
    return ""
  end
  return counts.open > 0 and counts.open .. " missing" or counts.repaired .. " repaired"
end

return M
