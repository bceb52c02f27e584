-- Turns the language server on and defines :Alc. The modules load when they are first used.

if vim.g.loaded_alc then
  return
end
vim.g.loaded_alc = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("alc needs Neovim 0.11 or later", vim.log.levels.ERROR)
  return
end

vim.lsp.enable("alc")

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile", "BufWritePost" }, {
  group = vim.api.nvim_create_augroup("alc", {}),
  pattern = { "*.{owl,ofn,obo,omn,owx,ttl,rdf,nt,xml,tsv,csv}", "alc.toml" },
  callback = function(event)
    require("alc.attach").try(event.buf)
  end,
})

vim.api.nvim_create_user_command("Alc", function(command)
  require("alc.command").run(command.fargs)
end, {
  nargs = "*",
  desc = "Repair missing and wrong is-a relations",
  complete = function(lead, line, column)
    return require("alc.command").complete(lead, line:sub(1, column))
  end,
})

-- A plugin manager does this for a repository's root only, and this plugin lies below it.
local doc = vim.fs.joinpath(vim.fn.expand("<sfile>:p:h:h"), "doc")
if not vim.uv.fs_stat(vim.fs.joinpath(doc, "tags")) and vim.fn.filewritable(doc) == 2 then
  vim.cmd.helptags({ doc, magic = { file = false, bar = false } })
end
