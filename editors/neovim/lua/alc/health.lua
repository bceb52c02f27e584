-- :checkhealth alc

local server = require("alc.server")

local M = {}

local function check_binary()
  local binary = server.binary()
  if vim.fn.executable(binary) == 0 then
    return vim.health.error(("`%s` was not found"):format(binary), server.install_advice)
  end
  local result = vim.system({ binary, "--version" }, { text = true }):wait(5000)
  if result.code == 0 and vim.startswith(result.stdout, "alc ") then
    vim.health.ok(("%s (%s)"):format(vim.trim(result.stdout), vim.fn.exepath(binary)))
  else
    local message = ("`%s --version` does not answer as alc does"):format(binary)
    vim.health.error(message, server.install_advice)
  end
end

local function check_buffers()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "alc" then
      local name = vim.fn.bufname(buffer)
      if #vim.lsp.get_clients({ name = "alc", bufnr = buffer }) > 0 then
        vim.health.ok("attached to " .. name)
      else
        local advice = "Reopen it with :edit. The log is " .. vim.lsp.log.get_filename()
        vim.health.warn("not attached to " .. name, advice)
      end
    end
  end
end

function M.check()
  vim.health.start("Language server")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end
  check_binary()
  check_buffers()

  vim.health.start("Highlighting")
  if require("alc.parser").installed() then
    vim.health.ok("by the tree-sitter parser")
  else
    vim.health.ok("by the syntax file")
    vim.health.info("`:Alc parser` builds the parser; it needs `tree-sitter` and a C compiler")
  end
end

return M
