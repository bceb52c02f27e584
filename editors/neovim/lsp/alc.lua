-- How Neovim starts `alc lsp`. Override any field with vim.lsp.config("alc", { … }).

---@type vim.lsp.Config
return {
  cmd = { "alc", "lsp" },
  filetypes = { "alc" },
  capabilities = { experimental = { alcChanged = true } },
  handlers = {
    ["alc/changed"] = function(_, counts)
      require("alc.status").update(counts)
    end,
  },
  commands = {
    ["alc.more"] = function(command, context)
      require("alc.task").run(function()
        require("alc.repair").choose(context.bufnr, command.arguments[1])
      end)
    end,
  },
}
