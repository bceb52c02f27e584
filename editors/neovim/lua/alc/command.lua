-- The subcommands of :Alc.

local quickfix = require("alc.quickfix")
local repair = require("alc.repair")
local report = require("alc.report")
local task = require("alc.task")

local M = {}

---These work on the current buffer and take no argument.
---@type table<string, async fun(buffer: integer)>
local SUBCOMMANDS = {
  accept = repair.accept,
  explain = repair.explain,
  missing = quickfix.open,
  parser = require("alc.parser").install,
  preview = repair.preview,
  repair = repair.choose,
  ["repair-all"] = repair.all,
  revoke = repair.revoke,
  variants = repair.source_and_target,
}

---These also take the rest of the line.
---@type table<string, async fun(buffer: integer, text?: string)>
local WITH_TEXT = {
  changes = quickfix.changes,
  ["missing-parent"] = function(buffer, query)
    report.parent(buffer, "missing", query)
  end,
  ["wrong-parent"] = function(buffer, query)
    report.parent(buffer, "wrong", query)
  end,
}

local NAMES =
  vim.list_extend({ "import" }, vim.tbl_keys(vim.tbl_extend("error", SUBCOMMANDS, WITH_TEXT)))
table.sort(NAMES)

---From the quickfix list a command goes back to the window before, so it acts on a file in view.
---@return integer
local function buffer_in_question()
  if vim.bo.buftype == "quickfix" then
    vim.cmd.wincmd("p")
  end
  return vim.api.nvim_get_current_buf()
end

---@param words string[]
function M.run(words)
  local name = words[1] or "missing"
  task.run(function()
    if name == "import" and #words <= 3 then
      require("alc.import").import(words[2], words[3])
    elseif WITH_TEXT[name] then
      WITH_TEXT[name](buffer_in_question(), words[2] and table.concat(words, " ", 2))
    elseif SUBCOMMANDS[name] and #words <= 1 then
      SUBCOMMANDS[name](buffer_in_question())
    else
      local names = table.concat(NAMES, " | "):gsub("import", "import [FILE [OUT]]")
      task.fail("usage: :Alc " .. names)
    end
  end)
end

---@param lead string
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local name = line:match("Alc%s+(%S+)%s")
  if name == "import" then
    return vim.tbl_map(function(path)
      return vim.fn.escape(path, " \\")
    end, vim.fn.getcompletion(lead, "file"))
  end
  return vim.tbl_filter(function(candidate)
    return not name and vim.startswith(candidate, lead)
  end, NAMES)
end

return M
