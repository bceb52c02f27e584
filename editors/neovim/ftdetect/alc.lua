vim.filetype.add({ extension = { alc = "alc" } })
