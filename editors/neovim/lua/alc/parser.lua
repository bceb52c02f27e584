-- Builds the optional tree-sitter parser from the checkout's syntax/ folder.

local task = require("alc.task")

local M = {}

---@return boolean
function M.installed()
  local ok, added = pcall(vim.treesitter.language.add, "alc")
  return ok and added == true and #vim.treesitter.query.get_files("alc", "highlights") > 0
end

---@return string
local function grammar_folder()
  local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))
  local folder = vim.fs.normalize(this_file .. "/../../../../../syntax/tree-sitter-alc")
  if not vim.uv.fs_stat(folder) then
    task.fail("the grammar is not at " .. folder)
  end
  return folder
end

---@async
function M.install()
  local grammar = grammar_folder()
  local site = vim.fn.stdpath("data") .. "/site"
  vim.fn.mkdir(site .. "/parser", "p")
  vim.fn.mkdir(site .. "/queries/alc", "p")

  -- Built beside its place and then moved: writing into a loaded library crashes its users.
  local built = site .. "/alc.so"
  task.system({ "tree-sitter", "generate", "--js-runtime", "native" }, grammar)
  task.system({ "tree-sitter", "build", "--output", built }, grammar)
  assert(vim.uv.fs_rename(built, site .. "/parser/alc.so"))
  local query = "/highlights.scm"
  assert(vim.uv.fs_copyfile(grammar .. "/queries" .. query, site .. "/queries/alc" .. query))
  vim.notify("alc: the parser is installed; restart Neovim to use it")
end

return M
