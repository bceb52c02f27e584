-- Attaches the server to a project's files by their names, whatever file type they have.

local M = {}

local CERTAIN = { "owl", "ofn", "obo", "omn", "owx" }
local RDF = { "ttl", "rdf", "nt", "xml" }
local HEAD_LINES = 200

---Somebody's `pom.xml` is left alone.
---@param buffer integer
---@return boolean
local function may_be_ours(buffer)
  local path = vim.api.nvim_buf_get_name(buffer)
  local ending = vim.fn.fnamemodify(path, ":e")
  if vim.list_contains(CERTAIN, ending) then
    return true
  end
  local head = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, HEAD_LINES, false))
  return vim.list_contains(RDF, ending) and head:find("www.w3.org/2002/07/owl", 1, true) ~= nil
    or vim.fs.root(path, "alc.toml") ~= nil
end

---@param buffer integer
function M.try(buffer)
  local server = require("alc.server")
  local is_off = vim.lsp.is_enabled and not vim.lsp.is_enabled("alc")
  -- Not the old side of a diff, which has an address such as `fugitive://`.
  local is_file = vim.bo[buffer].buftype == "" and vim.uri_from_bufnr(buffer):match("^file:")
  if is_off or not is_file or not may_be_ours(buffer) or server.warn_if_absent() then
    return
  end
  local config = vim.deepcopy(vim.lsp.config.alc)
  -- One server has all files, `.alc` too.
  config.root_dir = nil
  vim.lsp.start(config, { bufnr = buffer })
end

return M
