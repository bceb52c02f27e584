-- The plugin in headless Neovim, against the binary in $ALC. `.ci/editors neovim` runs this.

-- `:Alc parser` must not install into the folders of whoever runs this.
vim.env.XDG_DATA_HOME = vim.fn.tempname()
vim.opt.runtimepath:append(vim.fn.stdpath("data") .. "/site")

local t = require("tests.harness")
local test = t.test
local PIZZA = "examples/pizza.alc"

test("a quick fix clears the warning, and undo brings it back", function()
  t.open(PIZZA)
  local original = t.text()
  t.wait_for_missing(2)
  local warning = t.warnings()[1]
  t.equal(warning.code, "missing-is-a")

  vim.api.nvim_win_set_cursor(0, { warning.lnum + 1, warning.col })
  t.answer("AnchoviesTopping ⊑ FishTopping.*ParmaHamTopping ⊑ MeatTopping")
  vim.lsp.buf.code_action({ context = { only = { "quickfix" } } })
  t.wait_for_missing(0)
  t.wait_for_text("ParmaHamTopping ⊑ MeatTopping ⊓ PizzaTopping")

  vim.cmd("silent undo")
  t.equal(t.text(), original)
  t.wait_for_missing(2)
end)

test("an unnamed buffer gets its warnings and repairs, and can be saved", function()
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "A ⊑ Top", "B ⊑ Top", "# @missing A ⊑ B" })
  vim.bo.filetype = "alc"
  t.wait_for_missing(1)
  vim.cmd("Alc repair-all")
  t.wait_for_text("A ⊑ B ⊓ Top")
  t.wait_for_missing(0)

  vim.cmd("silent saveas " .. vim.fs.joinpath(t.folder, "named.alc"))
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "C ⊑ Top", "# @missing C ⊑ B" })
  t.wait_for_missing(1)
end)

test("the paper's example run", function()
  t.open(PIZZA)
  t.wait_for_missing(2)

  t.go_to("@missing MyFruttiDiMare")
  t.answer("AnchoviesTopping ⊑ MeatTopping", "wrong")
  vim.cmd("Alc repair")
  t.wait_for_text("@wrong AnchoviesTopping ⊑ MeatTopping")

  t.go_to("@missing MyFruttiDiMare")
  t.answer("AnchoviesTopping ⊑ FishTopping", "correct")
  vim.cmd("Alc repair")
  t.wait_for_text("@correct AnchoviesTopping ⊑ FishTopping")
  assert(
    not table.concat(t.menus[1]):find("AnchoviesTopping ⊑ MeatTopping"),
    "wrong, yet offered"
  )
  local validated = t.text()

  t.go_to("@missing MyFruttiDiMare")
  t.answer("AnchoviesTopping ⊑ FishTopping", "AnchoviesTopping", "FishTopping")
  vim.cmd("Alc variants")
  t.wait_for_missing(1)

  t.go_to("@missing MyPizza")
  t.answer("ParmaHamTopping ⊑ MeatTopping", "ParmaHamTopping", "^HamTopping")
  vim.cmd("Alc variants")
  t.wait_for_missing(0)
  t.equal(t.menus[2], { "ParmaHamTopping (in question)" })
  t.equal(t.menus[3], { "MeatTopping (in question)", "HamTopping" })
  t.wait_for_text("ParmaHamTopping ⊑ HamTopping ⊓ PizzaTopping")

  t.answer("All 2 repairs")
  vim.cmd("Alc revoke")
  t.wait_for_missing(2)
  t.equal(t.text(), validated)
end)

test("repair-all, then accept", function()
  t.open(PIZZA)
  t.wait_for_missing(2)
  vim.cmd("Alc repair-all")
  t.wait_for_text("@added")
  t.answer("^All")
  vim.cmd("Alc accept")
  t.wait("the records to go", function()
    return not t.text():find("@added")
  end)
  t.wait_for_missing(0)
end)

test("a read-only buffer is not changed, and says so", function()
  t.open(PIZZA)
  local original = t.text()
  t.wait_for_missing(2)
  vim.bo.readonly = true
  vim.cmd("Alc repair-all")
  t.wait_for_message(".alc is read-only")
  t.equal(t.text(), original)
end)

test("an edit never lands on text that was typed after its command", function()
  t.open(PIZZA)
  t.wait_for_missing(2)
  vim.cmd("Alc repair-all")
  -- The server's edit waits in the pipe meanwhile, if it is that quick.
  vim.uv.sleep(500)
  vim.api.nvim_buf_set_lines(0, 0, 0, true, { "# typed" })
  local typed = t.text()
  t.wait_for_message("changed meanwhile")
  t.equal(t.text(), typed)
end)

test("that nothing is missing is no fault", function()
  t.open({ "A ⊑ B", "# @missing A ⊑ B" })
  t.wait_for_missing(0)
  vim.cmd("Alc repair-all")
  t.wait_for_message("note: alc: ")
end)

test("a parent is reported in an .alc file too", function()
  t.open({ "'heart valve' ⊑ Part", "Flap ⊑ Part" })
  t.wait("the server", function()
    return vim.b.alc_status
  end)
  t.go_to("Flap")
  t.answer("^heart valve")
  vim.cmd("Alc missing-parent heart v")
  t.wait_for_text("# @missing Flap ⊑ 'heart valve'")
  t.wait_for_missing(1)

  vim.api.nvim_win_set_cursor(0, { 1, 3 })
  t.answer("^Report a missing parent")
  vim.lsp.buf.code_action()
  t.wait_for_text("# @missing 'heart valve' ⊑ ")
  vim.cmd.normal("aFlap")
  t.equal(vim.api.nvim_get_current_line(), "# @missing 'heart valve' ⊑ Flap")
end)

test("an empty concept is listed and repaired", function()
  t.open({ "Eel ⊑ Fish ⊓ Snake", "disjoint Fish, Snake" })
  t.wait("the error", function()
    return #t.warnings() > 0
  end)
  vim.cmd("Alc")
  t.wait_for_text("Eel is empty")
  t.answer("^Remove.*Eel ⊑ Snake")
  vim.cmd("Alc repair")
  t.wait("the repair", function()
    return t.text():find("^Eel ⊑ Fish%f[%W] *[\n#]") and #t.warnings() == 0
  end)
end)

test("a verdict on a link narrows the fixes of a wrong relation", function()
  t.open({ "Whale ⊑ Swimmer", "Swimmer ⊑ Fish", "# @wrong Whale ⊑ Fish" })
  t.wait("the error", function()
    return #t.warnings() > 0
  end)
  t.answer("correct")
  vim.cmd("Alc repair")
  t.wait_for_text("@correct")
end)

test("variants reach beyond the nearest concepts", function()
  local lines = { "Thyme ⊑ ⊤", "Far ⊑ Species1", "# @missing Thyme ⊑ Herb" }
  for number = 1, 600 do
    table.insert(lines, ("Species%d ⊑ Herb"):format(number))
  end
  t.open(lines)
  t.wait_for_missing(1)
  t.answer("Thyme ⊑ Herb", "Thyme", "far", "^Far")
  vim.cmd("Alc variants")
  t.wait_for_text("Thyme ⊑ Far")
end)

test("the quickfix list has the open relations", function()
  t.open({ "# @missing 𝔸 ⊑ B", "𝔸 ⊑ B # @missing B ⊑ 𝔸" })
  t.wait_for_missing(1)
  vim.cmd("Alc missing")
  t.wait("the list", function()
    return vim.bo.buftype == "quickfix"
  end)
  local places = vim.tbl_filter(function(item)
    return item.valid == 1
  end, vim.fn.getqflist())
  t.equal(#places, 1)
  t.equal(places[1].lnum, 2)
  assert(vim.startswith(places[1].text, "B ⊑ 𝔸: "), places[1].text)
end)

---@param part string
local function wait_for_float(part)
  t.wait("a window with " .. part, function()
    local window = vim.b.lsp_floating_preview
    local lines = window and vim.fn.getbufline(vim.fn.winbufnr(window), 1, "$") or {}
    return table.concat(lines, "\n"):find(part, 1, true)
  end)
end

test("explain says what is lacking", function()
  t.open(PIZZA)
  t.wait_for_missing(2)
  t.go_to("@missing MyPizza")
  vim.cmd("Alc explain")
  wait_for_float("FishTopping")
end)

test("an other fix is listed, previewed, applied and revoked", function()
  t.open("tests/cases/reported/transitivity.alc")
  local original = t.text()
  t.wait_for_missing(1)

  vim.cmd("Alc missing")
  t.wait("the list", function()
    return vim.bo.buftype == "quickfix" and t.text():find("transitive")
  end)
  vim.cmd("cclose")

  t.answer("transitive")
  vim.cmd("Alc preview")
  wait_for_float("Adds\n  transitive ")

  t.answer("transitive")
  vim.cmd("Alc repair")
  t.wait_for_missing(0)

  t.answer("transitive")
  vim.cmd("Alc revoke")
  t.wait_for_missing(1)
  t.equal(t.text(), original)
end)

test("import takes any file name, and asks before it overwrites", function()
  local name = "a b; $(c) %"
  local obo = { "format-version: 1.2", "", "[Term]", "id: X:1", "name: heart valve" }
  local command = "Alc import " .. vim.fn.escape(t.write(name .. ".obo", obo), " ")
  vim.cmd(command)
  t.wait_for_text("'heart valve'")
  t.equal({ vim.fn.expand("%:t"), vim.bo.filetype }, { name .. ".alc", "alc" })

  local out = t.write(name .. ".alc", { "Mine ⊑ ⊤" })
  t.answer("Cancel")
  vim.cmd(command)
  t.equal(t.menus, { { "Cancel", "Overwrite" } })
  t.equal(vim.fn.readfile(out), { "Mine ⊑ ⊤" })
end)

test("a failed import gives the cause", function()
  vim.cmd("Alc import " .. t.folder .. "/absent.obo")
  t.wait_for_message("absent.obo: ")
  t.equal(vim.uv.fs_stat(t.folder .. "/absent.alc"), nil)
end)

test("a command outside an .alc file says why it cannot work", function()
  vim.cmd("Alc repair")
  t.wait_for_message("no server is attached")
end)

test("comments, help and health", function()
  t.open(PIZZA)
  t.wait_for_missing(2)
  t.go_to("HamTopping ⊑ MeatTopping")
  vim.cmd.normal("gcc")
  t.wait_for_text("# HamTopping ⊑ MeatTopping")

  vim.cmd("help :Alc-variants")
  t.equal(vim.fn.expand("%:t"), "alc.txt")

  vim.cmd("silent checkhealth alc")
  t.wait_for_text("by the syntax file")
  assert(t.text():find("OK alc %d") and not t.text():find("ERROR"), t.text())
end)

---Each word of the sample, with its syntax group and its tree-sitter capture.
local SAMPLE =
  { "role r ∘ s ⊑ t", "android ⊑ ∃eats.'a # b' and Thing # @missing X ⊑ Y # why" }
local HIGHLIGHTS = {
  { "role", "alcKeyword", "keyword" },
  { "s ⊑", "alcRoleName", "property" },
  { "android", "alcConcept", "type" },
  { "eats", "alcRoleName", "property" },
  { "b'", "alcConcept", "type" },
  { "and Thing", "alcOperator", "keyword.operator" },
  { "Thing", "alcConstant", "constant.builtin" },
  { "@missing", "alcTag", "attribute" },
  { "X", "alcConcept", "type" },
  { "why", "alcComment", "comment" },
}

test("highlighting without the parser", function()
  t.open(SAMPLE)
  for _, highlight in ipairs(HIGHLIGHTS) do
    t.go_to(highlight[1])
    local group = vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name")
    t.equal({ highlight[1], group }, { highlight[1], highlight[2] })
  end
end)

test("highlighting with the parser", function()
  vim.cmd("Alc parser")
  t.wait_for_message("the parser is installed")
  -- As a restart would, this makes Neovim look at its folders again.
  vim.o.runtimepath = vim.o.runtimepath
  t.open(SAMPLE)
  vim.treesitter.get_parser():parse(true)
  for _, highlight in ipairs(HIGHLIGHTS) do
    t.go_to(highlight[1])
    local captures = vim.treesitter.get_captures_at_cursor()
    t.equal({ highlight[1], captures }, { highlight[1], { highlight[3] } })
  end
end)

require("tests.projects")

os.exit(t.failures == 0 and 0 or 1)
