-- How Neovim starts `alc lsp`. Override any field with vim.lsp.config("alc", { … }).

---Lenses and quick fixes get the plugin's pickers and messages.
---@param command lsp.Command
---@param context { bufnr: integer }
local function run(command, context)
  require("alc.task").run(function()
    require("alc.repair").follow(context.bufnr, command)
  end)
end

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
    ["workspace/applyEdit"] = function(_, params, context)
      return require("alc.edits").apply(params, context)
    end,
  },
  commands = {
    ["alc.accept"] = run,
    ["alc.edit"] = run,
    ["alc.fix"] = run,
    ["alc.mark"] = run,
    ["alc.more"] = run,
    ["alc.repair"] = run,
    ["alc.repairAll"] = run,
    ["alc.revoke"] = run,
  },
}
