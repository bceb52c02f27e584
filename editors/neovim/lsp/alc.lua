-- How Neovim starts `alc lsp`. Override any field with vim.lsp.config("alc", { … }).

---@type vim.lsp.Config
return {
  cmd = { "alc", "lsp" },
  filetypes = { "alc" },
  root_dir = function(buffer, start)
    -- Neovim calls every unnamed buffer `file://`, and takes that for the folder `/` in an answer.
    if vim.api.nvim_buf_get_name(buffer) == "" then
      vim.api.nvim_buf_set_name(buffer, ("untitled://%d.alc"):format(buffer))
    end
    start()
  end,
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
