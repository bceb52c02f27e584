-- Reports a missing or a wrong parent: two terms picked by label, and a mark.

local server = require("alc.server")
local task = require("alc.task")

---@class alc.Term
---@field name string
---@field id? string
---@field synonym? string
---@field told? boolean of an ancestor

local M = {}

---@param term alc.Term
---@return string
local function label(term)
  local notes = { term.id }
  if term.synonym then
    table.insert(notes, ("synonym “%s”"):format(term.synonym))
  end
  if term.told ~= nil then
    table.insert(notes, term.told and "stated" or "inferred")
  end
  return #notes == 0 and term.name or ("%s (%s)"):format(term.name, table.concat(notes, ", "))
end

---@async
---@param buffer integer
---@param prompt string
---@param query? string
---@param except? alc.Term
---@return alc.Term
local function search(buffer, prompt, query, except)
  query = query or task.input(prompt .. " Label, synonym or id: ")
  local found = server.request(buffer, "alc/terms", { query = query })
  local terms = vim.tbl_filter(function(term)
    return not except or term.name ~= except.name
  end, found.terms)
  if #terms == 0 then
    task.fail(("no term matches “%s”"):format(query))
  end
  return task.select(found.incomplete and prompt .. " (the best matches)" or prompt, terms, label)
end

---@async
---@param buffer integer
---@param mark "missing" | "wrong"
---@param query? string a search for the parent
function M.parent(buffer, mark, query)
  local encoding = server.client(buffer).offset_encoding
  local position = vim.lsp.util.make_position_params(0, encoding).position
  local here = server.request(buffer, "alc/term", { position = position })
  local sub = here.term or search(buffer, ("Which term has a %s parent?"):format(mark))
  local prompt = mark == "missing" and "Which parent does “%s” lack?"
    or "Which parent of “%s” is wrong?"
  prompt = prompt:format(sub.name)

  local sup
  if mark == "missing" or query or not here.term then
    sup = search(buffer, prompt, query, sub)
  elseif #here.ancestors == 0 then
    task.done(("“%s” has no parent"):format(sub.name))
  else
    sup = task.select(prompt, here.ancestors, label)
  end
  server.execute(buffer, "alc.mark", { relation = { sub = sub.name, sup = sup.name }, mark = mark })
end

return M
