-- The quickfix lists: what is open, with its repairs, and what the edits have changed.

local server = require("alc.server")
local task = require("alc.task")

local M = {}

local SHOWN_REPAIRS = 5
local TYPES = { missing = "W", ["unknown-name"] = "W", unknown = "I" }

---A line without a place is shown, but :cnext passes over it.
---@param text string
---@param place? lsp.Location
---@param type? string
---@return vim.quickfix.entry
local function entry(text, place, type)
  return {
    text = text,
    type = type,
    bufnr = place and vim.uri_to_bufnr(place.uri),
    lnum = place and place.range.start.line + 1,
  }
end

---@param title string
---@param items vim.quickfix.entry[]
local function fill(title, items)
  local is_ours = vim.fn.getqflist({ title = true }).title == title
  vim.fn.setqflist({}, is_ours and "r" or " ", { title = title, items = items })
  vim.cmd(#items > 0 and "botright copen" or "cclose")
end

---@async
---@param buffer integer
function M.open(buffer)
  local items = {}
  for _, finding in ipairs(server.findings(buffer)) do
    if finding.unwanted or finding.status ~= "entailed" then
      local text = ("%s: %s"):format(server.show(buffer, finding), finding.summary)
      table.insert(items, entry(text, server.place(buffer, finding), TYPES[finding.status] or "E"))
      for _, repair in ipairs(vim.list_slice(finding.ranked, 1, SHOWN_REPAIRS)) do
        table.insert(items, entry("  " .. repair.title))
      end
      if #finding.ranked > SHOWN_REPAIRS then
        table.insert(items, entry(("  and %d more"):format(#finding.ranked - SHOWN_REPAIRS)))
      end
    end
  end
  fill("Missing and wrong is-a relations", items)
  if #items == 0 then
    task.done("no relation is missing or wrong")
  end
end

---@async
---@param buffer integer
---@param since? string a git revision
function M.changes(buffer, since)
  local changes = server.request(buffer, "alc/changes", { since = since })
  local cut = changes.complete and "" or " (incomplete: more may have changed)"
  local items = { entry(changes.summary .. cut) }
  for _, concept in ipairs(changes.emptied) do
    table.insert(items, entry("now empty: " .. concept.name, concept.location, "E"))
  end
  for _, side in ipairs({ "gained", "lost" }) do
    for _, it in ipairs(changes[side]) do
      table.insert(items, entry(("%s: %s"):format(side, server.show(buffer, it)), it.location))
    end
    local rest = changes[side .. "Count"] - #changes[side]
    if rest > 0 then
      table.insert(items, entry(("%s: %d more"):format(side, rest)))
    end
  end
  fill("What did my edits change?", items)
end

return M
