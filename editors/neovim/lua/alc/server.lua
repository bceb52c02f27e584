-- The requests and commands of docs/protocol.md.

local edits = require("alc.edits")
local task = require("alc.task")

---@class alc.Relation
---@field sub string
---@field sup string

---@class alc.Action
---@field title string
---@field why string
---@field relations (alc.Relation | { holds: boolean })[]

---@class alc.Entry
---@field id string
---@field title string
---@field why string

---A missing relation, an unwanted one or an empty concept.
---@class alc.Finding: alc.Relation, lsp.Location
---@field term? lsp.Location
---@field status string
---@field summary string
---@field ranked alc.Entry[]
---@field actions? alc.Action[]
---@field unwanted? true

---@class alc.Overview
---@field version integer
---@field missing alc.Finding[]
---@field unwanted alc.Finding[]
---@field records { id: string, title: string }[]

local M = {}

M.install_advice = "Install it with `cargo install --locked --path server/alc`,"
  .. ' or name it: vim.lsp.config("alc", { cmd = { "/path/to/alc", "lsp" } })'

---@return string
function M.binary()
  local cmd = vim.lsp.config.alc.cmd
  return type(cmd) == "table" and cmd[1] or "alc"
end

---@return boolean absent
function M.warn_if_absent()
  local absent = type(vim.lsp.config.alc.cmd) == "table" and vim.fn.executable(M.binary()) == 0
  if absent then
    local message = ("alc: `%s` was not found. %s"):format(M.binary(), M.install_advice)
    vim.notify_once(message, vim.log.levels.WARN)
  end
  return absent
end

---Neovim 0.11 reads `null` in an object as nil, and later versions as `vim.NIL`.
local function without_nulls(value)
  if type(value) == "table" then
    return vim.tbl_map(without_nulls, value)
  elseif value ~= vim.NIL then
    return value
  end
end

---@param buffer integer
---@return vim.lsp.Client
function M.client(buffer)
  return vim.lsp.get_clients({ name = "alc", bufnr = buffer })[1]
    or task.fail("no server is attached to this buffer; see :checkhealth alc")
end

---@async
---@param buffer integer
---@param method string
---@param params table
---@return any
local function send(buffer, method, params)
  local client = M.client(buffer)
  local failure, result = task.await(function(resume)
    if not client:request(method, params, resume, buffer) then
      resume({ message = "the server has stopped; see :checkhealth alc" })
    end
  end)
  if failure and failure.code == vim.lsp.protocol.ErrorCodes.ContentModified then
    task.fail(edits.OUTDATED)
  elseif failure then
    task.fail(failure.message)
  end
  return result
end

---@param buffer integer
---@param fields? table
---@return table
local function about(buffer, fields)
  return vim.tbl_extend("force", { uri = vim.uri_from_bufnr(buffer) }, fields or {})
end

---@async
---@param buffer integer
---@param method string
---@param fields? table
---@return any
function M.request(buffer, method, fields)
  return without_nulls(send(buffer, method, about(buffer, fields)))
end

---@async
---@param buffer integer
---@return alc.Overview
function M.overview(buffer)
  return M.request(buffer, "alc/overview")
end

---The missing relations, then the unwanted ones.
---@async
---@param buffer integer
---@return alc.Finding[]
function M.findings(buffer)
  local overview = M.overview(buffer)
  for _, finding in ipairs(overview.unwanted) do
    finding.unwanted = true
  end
  return vim.list_extend(overview.missing, overview.unwanted)
end

---Where a finding shows: its mark if that is in this buffer, and else its term.
---@param buffer integer
---@param finding alc.Finding
---@return lsp.Location
function M.place(buffer, finding)
  local here = vim.uri_from_bufnr(buffer)
  local mark = { uri = finding.uri or here, range = finding.range }
  return mark.uri ~= here and finding.term or mark
end

---@async
---@param buffer integer
---@param command string
---@param fields? table
function M.execute(buffer, command, fields)
  local params = { command = command, arguments = { about(buffer, fields) } }
  edits.note_versions()
  local result = send(buffer, "workspace/executeCommand", params)
  if type(result) == "table" and result.applied == false then
    if result.message then
      task.done(result.message)
    end
    task.fail(edits.failure or edits.OUTDATED)
  end
end

---Just the two names of something that is a relation and more.
---@param relation alc.Relation
---@return alc.Relation
function M.relation(relation)
  return { sub = relation.sub, sup = relation.sup }
end

---@param buffer integer
---@param relation alc.Relation
---@return string
function M.show(buffer, relation)
  if relation.sup == "⊥" then
    return relation.sub == "⊤" and "the ontology is inconsistent" or relation.sub .. " is empty"
  end
  return relation.sub .. (vim.bo[buffer].filetype == "alc" and " ⊑ " or " is a ") .. relation.sup
end

return M
