-- Keeps each buffer's count of open relations, its status lenses and its labels up to date.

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

---@param counts { uri: string, open: integer, repaired: integer, unwanted: integer }
function M.update(counts)
  local buffer = vim.uri_to_bufnr(counts.uri)
  if vim.api.nvim_buf_is_loaded(buffer) then
    show_lenses(buffer)
    if not vim.b[buffer].alc_status and vim.bo[buffer].filetype ~= "alc" then
      -- Ids are unreadable without their labels.
      vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    end
    vim.b[buffer].alc_status = counts
    vim.cmd.redrawstatus({ bang = true })
  end
end

---For a status line: "2 missing, 1 unwanted", "3 repaired", or "" where there is nothing to say.
---@param buffer? integer
---@return string
function M.text(buffer)
  local counts = vim.b[buffer or 0].alc_status
  if not counts then
    return ""
  end
  local parts = {}
  for _, part in ipairs({ { counts.open, "missing" }, { counts.unwanted or 0, "unwanted" } }) do
    if part[1] > 0 then
      table.insert(parts, table.concat(part, " "))
    end
  end
  if #parts == 0 and counts.repaired > 0 then
    return counts.repaired .. " repaired"
  end
  return table.concat(parts, ", ")
end

return M
