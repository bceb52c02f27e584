-- The quickfix list of missing relations, each with its best actions and other fixes.

local server = require("alc.server")

local M = {}

local SHOWN_ACTIONS = 3
local TYPES = { missing = "W", ["unknown-name"] = "W", unknown = "I" }

---@param buffer integer
---@param missing alc.Missing
---@return vim.quickfix.entry
local function entry(buffer, missing)
  return {
    bufnr = buffer,
    lnum = missing.range.start.line + 1,
    type = TYPES[missing.status] or "E",
    text = ("%s: %s"):format(server.show(missing), missing.summary),
  }
end

---@async
---@param buffer integer
function M.open(buffer)
  local items = {}
  for _, missing in ipairs(server.overview(buffer).missing) do
    if missing.status ~= "entailed" then
      table.insert(items, entry(buffer, missing))
      -- Lines without a place are shown, but :cnext passes over them.
      for _, action in ipairs(vim.list_slice(missing.actions, 1, SHOWN_ACTIONS)) do
        table.insert(items, { text = "  " .. action.title })
      end
      for _, fix in ipairs(missing.fixes) do
        table.insert(items, { text = ("  %s (%s)"):format(fix.title, fix.kind) })
      end
    end
  end

  local title = "Missing is-a relations"
  local is_ours = vim.fn.getqflist({ title = true }).title == title
  vim.fn.setqflist({}, is_ours and "r" or " ", { title = title, items = items })
  vim.cmd("botright cwindow")
  if #items == 0 then
    vim.notify("alc: no relation is missing")
  end
end

return M
