-- Drives the plugin as a user would: files in a scratch folder, and scripted answers to pickers.

local M = {}

---Only a failing test ever waits this long. `$PATIENCE` gives other seconds.
local PATIENCE_MS = 1000 * tonumber(vim.env.PATIENCE or 30)

M.root = vim.fn.fnamemodify("../..", ":p")
M.folder = vim.fn.tempname()
vim.fn.mkdir(M.folder, "p")

---@type string[]
local messages = {}
---@type string[]
local answers = {}
---The labels that each picker has offered.
---@type string[][]
M.menus = {}

vim.notify = function(message, level)
  table.insert(
    messages,
    ((level or 0) >= vim.log.levels.WARN and "warning: " or "note: ") .. message
  )
end

vim.ui.input = function(_, on_confirm)
  on_confirm(table.remove(answers, 1))
end

vim.ui.select = function(items, options, on_choice)
  local labels = vim.tbl_map(options.format_item, items)
  table.insert(M.menus, labels)
  local answer = table.remove(answers, 1)
  for index, label in ipairs(labels) do
    if answer and label:find(answer) then
      return on_choice(items[index], index)
    end
  end
  table.insert(messages, ("no %s among %s"):format(answer, vim.inspect(labels)))
  on_choice(nil)
end

---The next pickers take the first label that matches these Lua patterns; a prompt takes the text.
---@param ... string
function M.answer(...)
  answers, M.menus = { ... }, {}
end

---@return string
function M.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

---@param what string
---@param condition fun(): any
function M.wait(what, condition)
  local holds = vim.wait(PATIENCE_MS, function()
    return condition() and true or false
  end, 10)
  local text = M.text():sub(1, 2000)
  assert(holds, ("waited in vain for %s\n%s\n%s"):format(what, vim.inspect(messages), text))
end

---@param part string
function M.wait_for_text(part)
  M.wait(part, function()
    return M.text():find(part, 1, true)
  end)
end

---@param part string
function M.wait_for_message(part)
  M.wait("the message " .. part, function()
    return table.concat(messages, "\n"):find(part, 1, true)
  end)
end

---@return vim.Diagnostic[]
function M.warnings()
  local warnings = vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
  table.sort(warnings, function(a, b)
    return a.lnum < b.lnum
  end)
  return warnings
end

---Waits until both the warnings and the status line tell of this many missing relations.
---@param count integer
function M.wait_for_missing(count)
  M.wait(count .. " missing relations", function()
    local status = require("alc").status()
    return #M.warnings() == count and status:find(count > 0 and count .. " missing" or "repaired")
  end)
end

---@param actual any
---@param expected any
function M.equal(actual, expected)
  local message = ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual))
  assert(vim.deep_equal(actual, expected), message)
end

---@param text string
---@param pattern string
function M.matches(text, pattern)
  assert(text:find(pattern), ("no %s in %s"):format(pattern, text))
end

---@param name string
---@param lines string[]
---@return string path
function M.write(name, lines)
  local path = vim.fs.joinpath(M.folder, name)
  vim.fn.writefile(lines, path)
  return path
end

local opened = 0

---@param source string|string[] a file of the repository, which is copied, or lines
function M.open(source)
  opened = opened + 1
  local lines = type(source) == "table" and source or vim.fn.readfile(M.root .. source)
  vim.cmd.edit(M.write(opened .. ".alc", lines))
end

---@param part string
function M.go_to(part)
  assert(vim.fn.search("\\V" .. part, "cw") > 0, part)
end

local function reset()
  messages, answers = {}, {}
  -- Before 0.12, `fclose` takes the rest of its line.
  vim.cmd("silent! fclose!")
  vim.cmd("cclose | silent! only! | enew!")
end

M.failures = 0

---@param name string
---@param body fun()
function M.test(name, body)
  reset()
  local ok, failure = xpcall(body, debug.traceback)
  io.write(ok and ("ok    %s\n"):format(name) or ("FAIL  %s\n%s\n"):format(name, failure))
  M.failures = M.failures + (ok and 0 or 1)
end

return M
