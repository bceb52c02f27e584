-- A user's configuration: the one line of set-up, and the binary under test.

vim.opt.runtimepath:append(vim.fn.getcwd())
vim.lsp.config("alc", { cmd = { assert(vim.env.ALC, "$ALC is not set"), "lsp" } })
