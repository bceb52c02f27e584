-- Buffer options, and tree-sitter highlighting where the parser is installed.

if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#,://"
vim.opt_local.iskeyword:append({ "-", ":" })
-- Wrapping would cut a statement or an annotation in two.
vim.opt_local.formatoptions:remove({ "t", "c" })
vim.b.undo_ftplugin = "setlocal commentstring< comments< iskeyword< formatoptions<"
  .. " | call v:lua.vim.treesitter.stop()"

if require("alc.parser").installed() then
  vim.treesitter.start()
end
require("alc.server").warn_if_absent()
