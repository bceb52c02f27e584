-- What a configuration may call. See :help alc.

return { status = require("alc.status").text }
