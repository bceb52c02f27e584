-- The curator's own files: an edit file with an import, a table of decisions and a git history.

local t = require("tests.harness")
local test = t.test

local EDIT_FILE = "brew-edit.owl"

---@param ... string
---@return string
local function git(...)
  local who = { "-c", "user.name=test", "-c", "user.email=test@example.org" }
  local result = vim.system(vim.iter({ "git", who, { ... } }):flatten():totable()):wait()
  assert(result.code == 0, result.stderr)
  return result.stdout
end

---A committed copy of the test repository, without decisions, and its edit file in a window.
---@return string folder
local function open_repository()
  local folder = vim.fn.tempname()
  assert(vim.system({ "cp", "-R", t.root .. "tests/owl/repository", folder }):wait().code == 0)
  vim.fn.delete(folder .. "/is-a.tsv")
  vim.fn.delete(folder .. "/alc.toml")
  git("-C", folder, "init", "--quiet")
  git("-C", folder, "add", ".")
  git("-C", folder, "commit", "--quiet", "--no-gpg-sign", "--message=Start")
  vim.cmd.edit(folder .. "/" .. EDIT_FILE)
  t.wait("the server", function()
    return vim.b.alc_status
  end)
  return folder
end

---@param folder string
---@return string[] # the lines that the edit file has gained and lost
local function diff(folder)
  vim.cmd("silent update")
  return vim.tbl_filter(function(line)
    return line:match("^[+-][^+-]") or line:match("^[+-]$")
  end, vim.split(git("-C", folder, "diff", "--unified=0", EDIT_FILE), "\n"))
end

---@param folder string
---@return string[] # without the header
local function rows(folder)
  return vim.list_slice(vim.fn.readfile(folder .. "/is-a.tsv"), 2)
end

---Waits for a diagnostic, and goes there.
---@param code string
local function go_to_diagnostic(code)
  local found
  t.wait(code, function()
    found = vim.iter(t.warnings()):find(function(warning)
      return warning.code == code
    end)
    return found
  end)
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
end

---@param title string
local function quick_fix(title)
  t.answer(title)
  vim.lsp.buf.code_action({ context = { only = { "quickfix" } } })
end

local function report_malt_drying()
  t.go_to("EquivalentClasses(obo:BREW_0000004")
  t.answer("grain dry", "^grain drying")
  vim.cmd("Alc missing-parent")
  go_to_diagnostic("missing-is-a")
end

test("a missing parent: one row, a warning at the term, one line, one undo", function()
  local folder = open_repository()
  local original = t.text()
  report_malt_drying()
  t.matches(vim.api.nvim_get_current_line(), "BREW_0000004")
  t.equal(#rows(folder), 1)
  t.matches(rows(folder)[1], "BREW:0000004.*BREW:0000002.*missing")
  t.equal(diff(folder), {})

  quick_fix("^Add .?malted grain.? %S+ .?grain")
  t.wait_for_missing(0)
  t.equal(diff(folder), { "+SubClassOf(obo:BREW_0000003 obo:CROP_0000002)" })
  t.equal(#rows(folder), 1)

  vim.cmd("Alc changes")
  t.wait("the gain", function()
    return t.text():find("gained: malt drying is a grain drying", 1, true)
  end)
  vim.cmd("cclose")

  vim.cmd("silent undo")
  t.equal(t.text(), original)
  t.wait_for_missing(1)
end)

test("a wrong parent: one row, an error at the term, one line, one undo", function()
  local folder = open_repository()
  local original = t.text()
  t.go_to("SubClassOf(obo:BREW_0000003")
  t.answer("^crop .*stated")
  vim.cmd("Alc wrong-parent")
  go_to_diagnostic("wrong-is-a")
  t.matches(vim.api.nvim_get_current_line(), "BREW_0000003")
  t.equal(#rows(folder), 1)
  t.matches(rows(folder)[1], "BREW:0000003.*CROP:0000001.*wrong")

  vim.cmd("Alc")
  t.wait_for_text("malted grain is a crop: ")
  t.matches(t.text(), "\n[| ]+Remove")
  vim.cmd("cclose")

  quick_fix("^Remove")
  t.wait("the error to go", function()
    return #t.warnings() == 0
  end)
  t.equal(diff(folder), { "-SubClassOf(obo:BREW_0000003 obo:CROP_0000001)" })
  vim.cmd("silent undo")
  t.equal(t.text(), original)
  go_to_diagnostic("wrong-is-a")
end)

test("a repair from the table shows the file, and a mark saves a hidden table", function()
  local folder = open_repository()
  local ontology = vim.api.nvim_get_current_buf()
  report_malt_drying()
  vim.cmd.edit(folder .. "/is-a.tsv")
  go_to_diagnostic("missing-is-a")
  quick_fix("^Add .?malted grain.? %S+ .?grain")
  t.wait("the edit file to show", function()
    return vim.bo[ontology].modified and vim.fn.bufwinid(ontology) ~= -1
  end)

  vim.cmd("close")
  t.go_to("EquivalentClasses(obo:BREW_0000005")
  t.answer("^grain drying")
  vim.cmd("Alc missing-parent grain drying")
  t.wait("a second row", function()
    return #rows(folder) == 2
  end)
  t.equal(#vim.api.nvim_tabpage_list_wins(0), 1)
end)

test("an import that changes on the disk is noticed", function()
  local folder = open_repository()
  t.go_to("EquivalentClasses(obo:BREW_0000005")
  t.answer("^grain drying")
  vim.cmd("Alc missing-parent grain drying")
  t.wait_for_missing(1)
  local import = folder .. "/imports/crops.obo"
  local lines = vim.fn.readfile(import)
  table.insert(lines, vim.fn.index(lines, "name: rye") + 2, "is_a: CROP:0000002")
  vim.fn.writefile(lines, import)
  t.wait_for_missing(0)
end)

test("ids get their labels", function()
  open_repository()
  t.wait("the label of an imported id", function()
    return vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 })):find("crop")
  end)
end)

test("each format is served under its own file type, and other XML is left alone", function()
  for _, ending in ipairs({ "obo", "ofn", "omn", "ttl", "owx", "owl" }) do
    vim.cmd.edit(t.root .. "tests/owl/formats/garden." .. ending)
    t.wait("the server for " .. ending, function()
      return vim.b.alc_status
    end)
    t.equal(vim.bo.filetype, vim.filetype.match({ buf = 0 }) or "")
  end
  t.equal(#vim.lsp.get_clients({ name = "alc" }), 1)

  vim.cmd.edit(t.write("pom.xml", { "<project/>" }))
  t.equal({ vim.bo.filetype, vim.lsp.get_clients({ bufnr = 0 }) }, { "xml", {} })
end)
