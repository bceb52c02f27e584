-- Turns an OWL or OBO file into an `.alc` file and opens it.

local server = require("alc.server")
local task = require("alc.task")

local M = {}

---An absolute path, so that the program cannot take it for an option.
---@param path string
---@return string
local function absolute(path)
  return vim.fn.fnamemodify(path, ":p")
end

---@async
---@param source? string
---@param out? string
function M.import(source, out)
  source = source or task.input("OWL or OBO file: ", "file")
  if source == "" then
    task.fail()
  end
  source = absolute(source)
  out = absolute(out or vim.fn.fnamemodify(source:gsub("%.gz$", ""), ":r") .. ".alc")

  if vim.uv.fs_stat(out) then
    local prompt = vim.fn.fnamemodify(out, ":~:.") .. " exists"
    if task.select(prompt, { "Cancel", "Overwrite" }, tostring) == "Cancel" then
      task.fail()
    end
  end

  vim.notify(("alc: importing %s…"):format(vim.fs.basename(source)))
  local report = vim.trim(task.system({ server.binary(), "import", source, "-o", out }).stderr)
  local open = (vim.bo.modified and not vim.o.hidden) and vim.cmd.split or vim.cmd.edit
  open({ out, magic = { file = false, bar = false } })
  -- It counts the axioms that could not be read.
  if report ~= "" then
    vim.notify(report)
  end
end

return M
