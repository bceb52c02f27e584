-- The requests and commands of docs/protocol.md.

local task = require("alc.task")

---@class alc.Relation
---@field sub string
---@field sup string

---@class alc.Action
---@field title string
---@field why string
---@field relations (alc.Relation | { holds: boolean })[]

---@class alc.Missing: alc.Relation
---@field range lsp.Range
---@field status string
---@field summary string
---@field actions alc.Action[]
---@field fixes { id: string, kind: string, title: string }[]

---@class alc.Overview
---@field version integer
---@field missing alc.Missing[]
---@field records { id: string, title: string }[]

local M = {}

M.install_advice = "Install it with `cargo install --locked --path server/alc`,"
  .. ' or name it: vim.lsp.config("alc", { cmd = { "/path/to/alc", "lsp" } })'

---@return string
function M.binary()
  local cmd = vim.lsp.config.alc.cmd
  return type(cmd) == "table" and cmd[1] or "alc"
end

function M.warn_if_absent()
  if vim.fn.executable(M.binary()) == 0 then
    local message = ("alc: `%s` was not found. %s"):format(M.binary(), M.install_advice)
    vim.notify_once(message, vim.log.levels.WARN)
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
    task.fail("the text has changed meanwhile; try again")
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
  return send(buffer, method, about(buffer, fields))
end

---@async
---@param buffer integer
---@return alc.Overview
function M.overview(buffer)
  return M.request(buffer, "alc/overview")
end

---@async
---@param buffer integer
---@param command string
---@param fields? table
function M.execute(buffer, command, fields)
  local params = { command = command, arguments = { about(buffer, fields) } }
  local result = send(buffer, "workspace/executeCommand", params)
  if type(result) == "table" and result.applied == false then
    task.fail("the edit was not applied")
  end
end

---Just the two names of something that is a relation and more.
---@param relation alc.Relation
---@return alc.Relation
function M.relation(relation)
  return { sub = relation.sub, sup = relation.sup }
end

---@param relation alc.Relation
---@return string
function M.show(relation)
  return relation.sub .. " ⊑ " .. relation.sup
end

return M
