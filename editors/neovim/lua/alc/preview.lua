-- Words what a repair would bring.

local server = require("alc.server")

local M = {}

---@param buffer integer
---@param repair { title: string, why?: string, add?: string[], remove?: string[] }
---@param preview table the reply to `alc/preview`
---@return string[]
function M.lines(buffer, repair, preview)
  local lines = { repair.title, repair.why }

  local function show(relation)
    return server.show(buffer, relation)
  end

  ---@param heading string
  ---@param items string[]
  ---@param count? integer how many there are, where `items` are only some
  local function section(heading, items, count)
    if #items > 0 then
      vim.list_extend(lines, { "", heading })
      for _, item in ipairs(items) do
        table.insert(lines, "  " .. item)
      end
      if count and count > #items then
        table.insert(lines, ("  and %d more"):format(count - #items))
      end
    end
  end

  section("Removes", repair.remove or {})
  section("Adds", repair.add or {})
  section("Not acceptable", { preview.objection })
  section("Repairs", vim.tbl_map(show, preview.repairs))
  section("Gains", vim.tbl_map(show, preview.gained), preview.gainedCount)
  section("Loses", vim.tbl_map(show, preview.lost), preview.lostCount)
  section("Inherits", preview.gainedRestrictions)
  section("No longer inherits", preview.lostRestrictions)
  section(
    "Merges",
    vim.tbl_map(function(names)
      return table.concat(names, " ≡ ")
    end, preview.equivalences)
  )
  section("Incomplete", preview.complete and {} or { "the time ran out; more may follow" })
  return lines
end

return M
