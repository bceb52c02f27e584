-- The dialogues that choose, preview, apply and revoke repairs.

local server = require("alc.server")
local task = require("alc.task")

local M = {}

---@param item { title: string }
---@return string
local function title(item)
  return item.title
end

---The `@missing` on the cursor's line, or else the one that the user picks.
---@async
---@param buffer integer
---@return alc.Missing
local function pick_missing(buffer)
  local line = vim.api.nvim_win_get_cursor(0)[1] - 1
  local all = server.overview(buffer).missing
  if #all == 0 then
    task.fail("this file has no `# @missing A ⊑ B` annotation")
  end
  local at_cursor = vim.iter(all):find(function(missing)
    return missing.range.start.line == line
  end)
  return at_cursor
    or task.one_of("Missing relation", all, function(missing)
      return ("%s (%s)"):format(server.show(missing), missing.summary)
    end)
end

---@param missing alc.Relation
local function nothing_to_offer(missing)
  task.fail(("there is nothing to offer for %s; see :Alc explain"):format(server.show(missing)))
end

---@param lines string[]
---@param syntax string
local function float(lines, syntax)
  vim.lsp.util.open_floating_preview(lines, syntax, { focus_id = "alc" })
end

---Follows the server's menus of actions, other fixes, variants and marks.
---@async
---@param buffer integer
---@param menu? table the argument of `alc.more`
function M.choose(buffer, menu)
  menu = menu or { missing = server.relation(pick_missing(buffer)) }
  local step = server.request(buffer, "alc/choices", menu)
  local choice = task.select(step.prompt, step.choices, title)
  if choice.command == "alc.more" then
    return M.choose(buffer, choice.arguments[1])
  end
  server.execute(buffer, choice.command, choice.arguments[1])
end

---@async
---@param prompt string
---@param graph { nodes: { name: string, inQuestion: boolean }[], total: integer }
---@return string
local function pick_concept(prompt, graph)
  if graph.total > #graph.nodes then
    prompt = ("%s (the nearest %d of %d)"):format(prompt, #graph.nodes, graph.total)
  end
  return task.select(prompt, graph.nodes, function(node)
    return node.inQuestion and node.name .. " (in question)" or node.name
  end).name
end

---The relations of all actions that do not follow yet, each once, best first.
---@param missing alc.Missing
---@return alc.Relation[]
local function open_relations(missing)
  local relations, seen = {}, {}
  for _, action in ipairs(missing.actions) do
    for _, relation in ipairs(action.relations) do
      local key = relation.sub .. "\n" .. relation.sup
      if not relation.holds and not seen[key] then
        seen[key] = true
        table.insert(relations, server.relation(relation))
      end
    end
  end
  return relations
end

---The paper's two panels, as two pickers.
---@async
---@param buffer integer
function M.source_and_target(buffer)
  local missing = pick_missing(buffer)
  local relations = open_relations(missing)
  if #relations == 0 then
    nothing_to_offer(missing)
  end
  local relation = task.one_of("Relation to add", relations, server.show)
  local sets = server.request(buffer, "alc/sourceTarget", { relation = relation })
  local sub = pick_concept("Source of " .. server.show(relation), sets.source)
  local sup = pick_concept(("Target: %s ⊑ …"):format(sub), sets.target)
  server.execute(buffer, "alc.repair", {
    version = sets.version,
    relations = { { sub = sub, sup = sup } },
  })
end

---@async
---@param buffer integer
function M.preview(buffer)
  local missing = pick_missing(buffer)
  local repairs = vim.list_extend(vim.list_slice(missing.actions), missing.fixes)
  if #repairs == 0 then
    nothing_to_offer(missing)
  end
  local repair = task.one_of("Preview", repairs, title)
  local change = repair.id and { fix = repair.id }
    or { relations = vim.tbl_map(server.relation, repair.relations) }
  float(require("alc.preview").lines(repair, server.request(buffer, "alc/preview", change)), "text")
end

---@async
---@param buffer integer
function M.explain(buffer)
  local relation = server.relation(pick_missing(buffer))
  local markdown = server.request(buffer, "alc/explain", { relation = relation }).markdown
  float(vim.split(markdown, "\n"), "markdown")
end

---@async
---@param buffer integer
---@param command string
---@param prompt string
local function settle_record(buffer, command, prompt)
  local overview = server.overview(buffer)
  if #overview.records == 0 then
    task.fail("this file has no recorded repair")
  end
  local items = vim.list_slice(overview.records)
  if #items > 1 then
    table.insert(items, { title = ("All %d repairs"):format(#items) })
  end
  local id = task.select(prompt, items, title).id
  server.execute(buffer, command, { version = overview.version, records = id and { id } })
end

---@async
---@param buffer integer
function M.revoke(buffer)
  settle_record(buffer, "alc.revoke", "Revoke")
end

---@async
---@param buffer integer
function M.accept(buffer)
  settle_record(buffer, "alc.accept", "Accept")
end

---@async
---@param buffer integer
function M.all(buffer)
  server.execute(buffer, "alc.repairAll")
end

return M
