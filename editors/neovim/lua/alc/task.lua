-- Runs a dialogue with the user and the server as straight code, without blocking the editor.

local M = {}

---Ends the running task. Without a message the user has cancelled it.
---@param message? string
function M.fail(message)
  error({ message = message })
end

---Ends a task that has nothing to do, which is no fault.
---@param message string
function M.done(message)
  error({ message = message, level = vim.log.levels.INFO })
end

---@param body async fun()
function M.run(body)
  coroutine.wrap(function()
    local ok, failure = xpcall(body, function(cause)
      return type(cause) == "table" and cause or { message = debug.traceback(cause) }
    end)
    if not ok and failure.message then
      vim.notify("alc: " .. failure.message, failure.level or vim.log.levels.WARN)
    end
  end)()
end

---Waits for a callback, which may also be called at once.
---@async
---@param start fun(resume: function)
---@return any ... the callback's arguments
function M.await(start)
  local task = coroutine.running()
  start(vim.schedule_wrap(function(...)
    assert(coroutine.resume(task, ...))
  end))
  return coroutine.yield()
end

---@async
---@generic T
---@param prompt string
---@param items T[]
---@param label fun(item: T): string
---@return T
function M.select(prompt, items, label)
  return M.await(function(resume)
    vim.ui.select(items, { prompt = prompt, format_item = label, kind = "alc" }, resume)
  end) or M.fail()
end

---@async
---@param prompt string
---@param completion? string
---@return string
function M.input(prompt, completion)
  return M.await(function(resume)
    vim.ui.input({ prompt = prompt, completion = completion }, resume)
  end) or M.fail()
end

---Like `select`, but asks only where there is a choice.
---@async
---@generic T
---@param prompt string
---@param items T[]
---@param label fun(item: T): string
---@return T
function M.one_of(prompt, items, label)
  return #items == 1 and items[1] or M.select(prompt, items, label)
end

---Runs a program, with no shell, and fails with its own words.
---@async
---@param command string[]
---@param cwd? string
---@return vim.SystemCompleted
function M.system(command, cwd)
  if vim.fn.executable(command[1]) == 0 then
    M.fail(("cannot run `%s`; see :checkhealth alc"):format(command[1]))
  end
  local result = M.await(function(resume)
    vim.system(command, { text = true, cwd = cwd }, resume)
  end)
  if result.code ~= 0 or result.signal ~= 0 then
    M.fail(("`%s %s` failed\n%s"):format(command[1], command[2], vim.trim(result.stderr)))
  end
  return result
end

return M
