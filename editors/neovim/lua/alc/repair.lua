-- The dialogues that choose, preview, apply and revoke repairs.

local server = require("alc.server")
local task = require("alc.task")

local M = {}

---@param item { title: string }
---@return string
local function title(item)
  return item.title
end

---The finding on the cursor's line, or else the one that the user picks.
---@async
---@param buffer integer
---@return alc.Finding
local function pick_finding(buffer)
  local line = vim.api.nvim_win_get_cursor(0)[1] - 1
  local all = server.findings(buffer)
  if #all == 0 then
    task.done("nothing is reported; see :Alc missing-parent and :Alc wrong-parent")
  end
  local at_cursor = vim.tbl_filter(function(finding)
    local place = server.place(buffer, finding)
    return place.uri == vim.uri_from_bufnr(buffer) and place.range.start.line == line
  end, all)
  return task.one_of("Relation", #at_cursor > 0 and at_cursor or all, function(finding)
    return ("%s (%s)"):format(server.show(buffer, finding), finding.summary)
  end)
end

---@param buffer integer
---@param finding alc.Relation
local function nothing_to_offer(buffer, finding)
  local relation = server.show(buffer, finding)
  task.done(("there is nothing to offer for %s; see :Alc explain"):format(relation))
end

---@param lines string[]
---@param syntax string
local function float(lines, syntax)
  vim.lsp.util.open_floating_preview(lines, syntax, { focus_id = "alc" })
end

---Runs a command. One of the server's menus of repairs, variants and marks leads to another.
---@async
---@param buffer integer
---@param command lsp.Command
function M.follow(buffer, command)
  if command.command ~= "alc.more" then
    return server.execute(buffer, command.command, command.arguments[1])
  end
  local step = server.request(buffer, "alc/choices", command.arguments[1])
  if #step.choices == 0 then
    task.done(step.prompt)
  end
  return M.follow(buffer, task.select(step.prompt, step.choices, title))
end

---@async
---@param buffer integer
function M.choose(buffer)
  local finding = pick_finding(buffer)
  local relation = server.relation(finding)
  local menu = finding.unwanted and { menu = { menu = "unwanted", relation = relation } }
    or { missing = relation }
  M.follow(buffer, { command = "alc.more", arguments = { menu } })
end

---@async
---@param buffer integer
---@param prompt string
---@param sets table the reply to `alc/sourceTarget`
---@param side "source" | "target"
---@return string
local function pick_concept(buffer, prompt, sets, side)
  local graph = sets[side]
  if graph.total > #graph.nodes then
    local find = task.input(("%s: find among %d concepts: "):format(prompt, graph.total))
    local fields = { relation = sets.relation, find = find }
    graph = server.request(buffer, "alc/sourceTarget", fields)[side]
    prompt = ("%s (%d of %d)"):format(prompt, #graph.nodes, graph.total)
  end
  return task.select(prompt, graph.nodes, function(node)
    return node.inQuestion and node.name .. " (in question)" or node.name
  end).name
end

---The relations of all actions that do not follow yet, each once, best first.
---@param missing alc.Finding
---@return alc.Relation[]
local function open_relations(missing)
  local relations, seen = {}, {}
  for _, action in ipairs(missing.actions or {}) do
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
  local missing = pick_finding(buffer)
  local relations = open_relations(missing)
  if #relations == 0 then
    nothing_to_offer(buffer, missing)
  end
  local relation = task.one_of("Relation to add", relations, function(it)
    return server.show(buffer, it)
  end)
  local sets = server.request(buffer, "alc/sourceTarget", { relation = relation })
  local sub = pick_concept(buffer, "Source of " .. server.show(buffer, relation), sets, "source")
  local prompt = "Target: " .. server.show(buffer, { sub = sub, sup = "…" })
  local sup = pick_concept(buffer, prompt, sets, "target")
  server.execute(buffer, "alc.repair", {
    version = sets.version,
    relations = { { sub = sub, sup = sup } },
  })
end

---@async
---@param buffer integer
function M.preview(buffer)
  local finding = pick_finding(buffer)
  if #finding.ranked == 0 then
    nothing_to_offer(buffer, finding)
  end
  local repair = task.one_of("Preview", finding.ranked, title)
  local preview = server.request(buffer, "alc/preview", { fix = repair.id })
  float(require("alc.preview").lines(buffer, repair, preview), "text")
end

---@async
---@param buffer integer
function M.explain(buffer)
  local relation = server.relation(pick_finding(buffer))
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
    task.done("this file has no recorded repair")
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
